# The rest is the same in every script that Tunelens writes for a change.

LC_ALL=C
case $DEPLOY_ROOT in '' | /*) ;; *) DEPLOY_ROOT=`pwd`/$DEPLOY_ROOT ;; esac
export LC_ALL DEPLOY_ROOT
umask 022
stune=$DEPLOY_ROOT$stune_path
# A folder with the text of stune before and after the change.
kept=$stune.$id
# The real stune waits here while the tools work on a copy. So going back takes
# only a rename, which works on a full disk.
aside=$stune.aside
# The process number of the run that is at work, or that was cut off.
lock=$stune.pid
# What a failure must clean up.
old='' unfinished='' building='' locked=''

leave() {
  test -z "$locked" || rm -f "$lock"
  exit "$1"
}

# Gives stune the text of a file, and keeps its owner, its mode and its links.
put() {
  if test -f "$aside"; then mv -f "$aside" "$stune" || return 1; fi
  test -f "$1" || return 1
  if test -f "$1.none"; then rm -f "$stune"; return; fi
  cmp -s "$1" "$stune" || { cat "$1" >"$stune" && cmp -s "$1" "$stune"; }
}

fail() {
  trap '' 1 2 3 13 15
  if test -n "$old"; then
    put "$old" || {
      echo "$1 The old stune could NOT be put back. Do not build or reboot." >&2
      echo "Mend the cause, and run: cp $old $stune" >&2
      exit 1
    }
  fi
  test -z "$unfinished" || rm -rf "$unfinished"
  echo "$1 The file $stune is as it was." >&2
  test -z "$building" || {
    # A build may go by the times of files.
    test -f "$stune" && touch "$stune"
    echo "The build had started, so the kernel may not match that file." >&2
    echo "Before you reboot, mend the cause and run: $build_command" >&2
  }
  leave 1
}
trap 'fail "The script was interrupted."' 1 2 3 13 15

checksum() {
  awk 'BEGIN { for (n = 1; n < 127; n++) code[sprintf("%c", n)] = n }
    { line = $0 "\n"
      for (i = 1; i <= length(line); i++) {
        n = code[substr(line, i, 1)]
        a = (a * 251 + n) % 65521
        b = (b * 241 + n) % 65519
      } }
    END { print NR, a + 0, b + 0 }'
}

is_imported() {
  if test -f "$1"; then sum=`checksum <"$1"`; else sum=`checksum </dev/null`; fi
  test "$sum" = "$imported"
}

lines_except() {
  awk 'index(" " names " ", " " $1 " ") == 0 { print }' names="$1" "$stune"
}

has_other_lines() {
  sum=`lines_except "$names" | checksum`
  test "$sum" = "$other_lines"
}

# For what idtune cannot do: deletes a name's line, and writes any new one.
edit_stune() {
  lines_except "$1" >"$kept/new" || return 1
  test $# = 1 || cat <<END >>"$kept/new" || return 1
$1 $2
END
  cat "$kept/new" >"$stune"
}

# A tool may refuse a value and still report success. '' stands for no line.
read_back() {
  found=`awk '$1 == name { for (i = 2; i <= NF; i++) text = text " " $i }
    END { print "=" substr(text, 2) }' name="$1" "$stune"`
  test "$found" = "=$2" || test "$found" = "=${3-$2}" ||
    fail "The change to $1 did not reach stune."
}

check_server() {
  here=`uname -n`
  test "x$here" = "x$server" || fail "This is $here, and the change is for $server.$1"
  holder=`cat "$lock" 2>/dev/null`
  if test -n "$holder" && kill -0 "$holder" 2>/dev/null; then
    echo "Another run, process $holder, has not ended. Nothing was changed." >&2
    echo "Wait for it. If that process is not a deploy script, empty the file $lock." >&2
    exit 1
  fi
  for tool in "$tuner" "$builder"; do
    test -x "$DEPLOY_ROOT$tool" || fail "$DEPLOY_ROOT$tool cannot be run."
  done
  mode=`ls -ldL "$stune" 2>/dev/null || ls -ld "$stune" 2>/dev/null`
  case $mode in
  '') ;;
  -?w*) test -w "$stune" || fail "Only root may change stune." ;;
  *) fail "The stune is read-only, or is not a plain file." ;;
  esac
  folder=`dirname "$stune"`
  test -w "$folder" || fail "$folder cannot be written to. Run this as root."
}

check_stune() {
  test -f "$aside" &&
    fail "An earlier deploy script was cut off. Run that script with 'undo' first."
  if test -f "$kept/after"; then
    cmp -s "$kept/after" "$stune" && { echo "This change is already made."; exit 0; }
  elif test -d "$kept"; then
    fail "An earlier run was cut off. To go back, run 'sh $0 undo'."
  fi
  is_imported "$stune" ||
    fail "The stune has changed since the snapshot. Take a new one, and start again."
}

take_lock() {
  locked=yes
  echo $$ >"$lock" || fail "$lock could not be written."
}

# Sets the real stune aside, and puts the old text in its place. awk adds any
# missing last newline, without which idtune could join two lines.
work_on_copy() {
  awk '{ print }' "$kept/before" >"$kept/new" && is_imported "$kept/new" ||
    fail "No copy of stune could be made."
  old=$1
  if test -f "$aside"; then :; elif test -f "$stune"; then mv -f "$stune" "$aside"; fi &&
    mv -f "$kept/new" "$stune" || fail "The stune could not be moved."
}

build_kernel() {
  cat "$stune" >"$kept/new" && cmp -s "$stune" "$kept/new" ||
    fail "No copy of the stune for the build could be made."
  building=yes
  build || fail "The build failed."
  cmp -s "$stune" "$kept/new" || {
    cat "$stune" >"$stune.other"
    fail "Something else changed stune during the build. That text is in $stune.other."
  }
}

apply() {
  take_lock
  # The same change may have been made before, and taken back in another way.
  test -f "$kept/after" && rm -rf "$kept"
  unfinished=$kept
  mkdir "$kept" || { unfinished=''; fail "$kept could not be made."; }
  if test -f "$stune"; then
    cat "$stune" >"$kept/before" && cmp -s "$stune" "$kept/before"
  else
    cat </dev/null >"$kept/before" && cat </dev/null >"$kept/before.none"
  fi || fail "No copy of stune could be kept."
  work_on_copy "$kept/before"
  change
  has_other_lines || fail "Another line of stune was lost or changed."
  build_kernel
  put "$kept/new" && trap '' 1 2 3 13 15 && mv -f "$kept/new" "$kept/after" ||
    fail "The new stune could not be written."
  echo "The change is made, and the kernel is built. The old stune is in $old."
  advise
  echo "To take the change back, run: sh $0 undo"
  leave 0
}

undo() {
  if test -f "$kept/after" || test -f "$aside"; then :; elif is_imported "$stune"; then
    rm -rf "$kept"
    rm -f "$lock"
    echo "The change is not in stune, so there is nothing to undo there."
    echo "If an earlier run failed during its build, the kernel may still have the change."
    echo "In that case, before you reboot, run: $build_command"
    exit 0
  fi
  test -f "$kept/before" && is_imported "$kept/before" ||
    fail "The copy of the old stune, $kept/before, is missing or damaged."
  present=$kept/before
  if cmp -s "$kept/after" "$stune"; then
    present=$kept/after
  elif test -f "$kept/after"; then
    # An undo that was cut off leaves the old text, or none.
    is_imported "$stune" || { test -f "$lock" && test ! -s "$stune"; }
  elif test -s "$stune"; then
    # A change that was cut off may have set any number of its values.
    has_other_lines
  fi || fail "The stune has changed again since. Its old text is in $kept/before."

  echo "Warning: unless you have rebooted since the last build, this one may replace"
  echo "the saved kernel, unix.old, with the kernel that has the change."
  take_lock
  unfinished=$kept/new
  work_on_copy "$present"
  build_kernel
  put "$kept/before" || fail "The old stune could not be written."
  trap '' 1 2 3 13 15
  rm -rf "$kept"
  echo "The old settings are back, and the kernel is built. Reboot to use it."
  leave 0
}

renamed=' If the server has a new name, correct the line server= in this script.'
# With no input, a tool cannot wait for an answer.
case $#:$1 in
0:) exec </dev/null; check_server ''; check_stune; apply ;;
1:check) check_server ''; check_stune; echo "The change can be made. Nothing was changed." ;;
1:undo) exec </dev/null; check_server "$renamed"; undo ;;
*) echo "Nothing was changed. Run: sh $0 check, or sh $0, or sh $0 undo" >&2; exit 2 ;;
esac
