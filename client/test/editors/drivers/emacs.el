;; Prints what Emacs makes of the files on its command line, then quits. -*- lexical-binding: t -*-

(defun driver-types ()
  (dolist (path command-line-args-left)
    (with-current-buffer (find-file-noselect path)
      (princ (format "%s\n" (string-remove-suffix "-mode" (symbol-name major-mode))))))
  (kill-emacs 0))

(defun driver--open ()
  (setq make-backup-files nil)
  (find-file (pop command-line-args-left))
  ;; eglot-ensure connects after the current command, and batch mode has no command loop.
  (run-hooks 'post-command-hook)
  (let ((end (+ (float-time) 60)))
    (while (and (not (flymake-diagnostics)) (< (float-time) end))
      (accept-process-output nil 0.1)
      (flymake-start))))

(defun driver--ask (method &rest params)
  (jsonrpc-request (eglot-current-server) method `(:textDocument ,(eglot--TextDocumentIdentifier) ,@params)))

(defun driver--report ()
  ;; The server answers in turn, so what it had to publish has come by then.
  (driver--ask :textDocument/foldingRange)
  (flymake-start)
  (dolist (found (flymake-diagnostics))
    (princ (format "%d: %s\n" (line-number-at-pos (flymake-diagnostic-beg found)) (flymake-diagnostic-text found))))
  (kill-emacs 0))

(defun driver-diagnostics ()
  (driver--open)
  (driver--report))

(defun driver-fixall ()
  (driver--open)
  (let* ((start (eglot--pos-to-lsp-position (point-min)))
         (actions (driver--ask :textDocument/codeAction
                               :range `(:start ,start :end ,start)
                               :context '(:diagnostics [] :only ["source.fixAll"]))))
    (eglot--apply-workspace-edit (plist-get (aref actions 0) :edit)))
  (save-buffer)
  (driver--report))

(defun driver-unix ()
  (driver--open)
  (set-buffer-file-coding-system 'unix)
  (save-buffer)
  (driver--report))

(defun driver-verdict ()
  (driver--open)
  ;; Without a key, eglot would show a menu for the mouse.
  (cl-letf ((last-nonmenu-event ?x)
            ((symbol-function 'completing-read) (lambda (&rest _) "Show the verdict on this file"))
            ((symbol-function 'eglot--message) (lambda (&rest args) (princ (apply #'format args)))))
    (call-interactively #'eglot-code-actions)
    (driver--ask :textDocument/foldingRange))
  (kill-emacs 0))
