#!/bin/sh
# Takes a snapshot of this server for Tunelens. Run it as root, at a busy time:
#
#     sh snapshot.sh > web01.txt
#
# It prints the tunable files, and what ps, ipcs, swap and sar report during one
# minute. It writes no file and does not use the network. It records the names
# of commands and users, but never the arguments of a command.
# SNAPSHOT_ROOT, if set, is put before the path of every file that it reads.

# The old Bourne shell has only backquotes and expr.
# shellcheck disable=SC2003,SC2006

PATH=$PATH:/sbin:/usr/sbin:/etc
LC_ALL=C
export PATH LC_ALL
parts=0
newline='
'

# Turns any bytes into short lines of printable text that a terminal cannot
# change. The Adler-32 checksum stops at the last newline, because an old od
# may add a zero byte.
encode() {
  od -bv | awk '
    BEGIN {
      for (n = 0; n < 256; n++) {
        octal = sprintf("%03o", n)
        byte[octal] = n
        text[octal] = "\\" octal
        if (31 < n && n < 127) text[octal] = sprintf("%c", n)
      }
      text["011"] = "\\t"
      text["134"] = "\\134"
      low = 1
    }
    {
      for (i = 2; i <= NF; i++) {
        octal = $i ""
        low = (low + byte[octal]) % 65521
        high = (high + low) % 65521
        if (octal == "012") {
          print "|" line "$"
          line = ""
          sum = high " " low
          continue
        }
        if (73 < length(line)) { print "|" line "\\"; line = "" }
        line = line text[octal]
      }
    }
    END { print "=" sum }'
}

# Prints one part of the snapshot: a command, its output and its exit status.
record() {
  (echo "$*"; ("$@") </dev/null 2>&1; echo "[exit $?]") | encode
  parts=`expr "$parts" + 1`
}

# Only some systems have -y, which adds the resident size.
processes() {
  ps -ely 2>/dev/null || ps -el
}

stop() {
  echo "No snapshot was taken. The script needs a working $1." >&2
  echo "Copy the tunable files from the server by hand." >&2
  exit 2
}

test -d "$SNAPSHOT_ROOT/" || { echo "SNAPSHOT_ROOT is no folder." >&2; exit 2; }
# Some systems' tools cannot encode. The od of COHERENT is one.
probe=00000000000000000000000000000000000000000000000~
echoed=`echo "$probe" | encode`
test "$echoed" = "|$probe\$$newline=58967 2393" || stop "od -bv and awk"
two=`expr 1 + 1`
test "$two" = 2 || stop expr
test -t 2 && echo "This takes about a minute." >&2
echo "TUNELENS SNAPSHOT FORMAT 1"

record uname -srv
record uname -n
record uname -X
record date
record memsize
record hinv
record psrinfo -n
record swap -l
record ipcs -b
record ipcs -mo
record ipcs -mp

# Two lists of processes, a minute apart, show which ones are at work.
record date -u +%T
record processes
env sleep 56 >/dev/null 2>&1 &
for report in u r p g w c k v; do
  record sar -$report 8 1
done
wait
record date -u +%T
record processes
record ps -e -o pid,ruser,vsz,time,comm

cd "$SNAPSHOT_ROOT/" || exit 2
for file in etc/conf/cf.d/stune etc/conf/cf.d/stune.current \
  etc/conf/cf.d/mtune etc/conf/stune etc/conf/mtune var/sysgen/stune; do
  test -f $file && record cat $file
done
for folder in etc/conf/mtune.d etc/conf/autotune.d etc/conf/dtune.d \
  var/sysgen/mtune; do
  test -d $folder && record ls $folder
  for file in "$folder"/*; do
    # A backslash or a newline in the name would run into the file's text.
    case $file in *\\* | *"$newline"*) continue ;; esac
    test -f "$file" && record cat "$file"
  done
done

echo "END OF SNAPSHOT, $parts PARTS"
