;; -*- lexical-binding: t -*-
(require 'eglot)

(define-derived-mode tunelens-mode prog-mode "Tunables"
  "Parent of the modes for System V tunable files."
  (setq-local comment-start "* "
              comment-style 'plain
              require-final-newline t
              font-lock-defaults '((("^[*#].*" . font-lock-comment-face)) t))
  (electric-indent-local-mode -1))
(define-derived-mode stune-mode tunelens-mode "stune")
(define-derived-mode mtune-mode tunelens-mode "mtune")
(define-derived-mode autotune-mode tunelens-mode "Autotune")
(define-derived-mode dtune-mode text-mode "Dtune")

(let ((copy "\\(\\.\\(current\\|bak\\|old\\|orig\\|new\\|save\\|[0-9][^/]*\\)\\)?\\'"))
  (dolist (entry `((,(concat "[/.]stune" copy) . stune-mode)
                   (,(concat "[/.][Mm]tune" copy) . mtune-mode)
                   ("/\\(mtune\\.d\\|mtune\\)/[^/.]+\\'" . mtune-mode)
                   ("/\\(Autotune\\|autotune\\.d/[^/]+\\)\\'" . autotune-mode)
                   ("/\\(Dtune\\|dtune\\.d/[^/]+\\)\\'" . dtune-mode)))
    (add-to-list 'auto-mode-alist entry)))

(add-to-list 'eglot-server-programs
             '((stune-mode mtune-mode autotune-mode dtune-mode) "tunelens" "lsp" "--stdio"))
(add-hook 'tunelens-mode-hook #'eglot-ensure)
(add-hook 'dtune-mode-hook #'eglot-ensure)
