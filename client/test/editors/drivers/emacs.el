;; Prints what Emacs makes of the files on its command line, then quits. -*- lexical-binding: t -*-

(defun driver-types ()
  (dolist (path command-line-args-left)
    (with-current-buffer (find-file-noselect path)
      (princ (format "%s\n" (string-remove-suffix "-mode" (symbol-name major-mode))))))
  (kill-emacs 0))

(defun driver-diagnostics ()
  (find-file (pop command-line-args-left))
  ;; eglot-ensure connects after the current command, and batch mode has no command loop.
  (run-hooks 'post-command-hook)
  (let ((end (+ (float-time) 60)))
    (while (and (not (flymake-diagnostics)) (< (float-time) end))
      (accept-process-output nil 0.1)
      (flymake-start)))
  (dolist (found (flymake-diagnostics))
    (princ (format "%d: %s\n" (line-number-at-pos (flymake-diagnostic-beg found)) (flymake-diagnostic-text found))))
  (kill-emacs 0))
