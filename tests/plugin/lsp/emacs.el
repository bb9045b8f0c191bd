;; Opens and fixes pom.xml, and writes what Flymake marks after each step to the file `seen'.  -*- lexical-binding: t -*-

(defun look (step count)
  (let ((limit (+ (float-time) 30)))
    (while (and (/= (length (flymake-diagnostics)) count) (< (float-time) limit))
      (accept-process-output nil 0.05)))
  (let* ((found (car (flymake-diagnostics)))
         (shown (if found (buffer-substring (flymake-diagnostic-beg found) (flymake-diagnostic-end found)) "clean")))
    (write-region (format "%s: %s\n" step shown) nil "seen" t)))

;; A batch run has no command loop and is never idle, so this does what those would.
(find-file "pom.xml")
(run-hooks 'post-command-hook)
(flymake-start)
(look "opened" 1)
(search-forward "<dependency>")
(insert "<version>1</version>")
(mapc #'timer-event-handler timer-idle-list)
(look "fixed" 0)
(eglot-shutdown (eglot-current-server))
