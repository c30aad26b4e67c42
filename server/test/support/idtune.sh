#!/bin/sh
# A stand-in for each system's idtune, written from the table in docs/scripts.md. It edits $ROOT/cf.d/stune.
# Where the table has no answer, $GUESS chooses one. Whatever would need a person is recorded on standard error.
stune=$ROOT/cf.d/stune options=
while :; do case $1 in -*) options=$options${1#-}; shift ;; *) break ;; esac; done
name=$1 value=$2
case $SYSTEM:$options in
*: | *:[fm] | coherent:fm | unixware7:[dg] | unixware7:fd | unixware7:fc) ;;
*) echo "usage error" >&2; exit 1 ;;
esac
case $options in g) exit 0 ;; esac

default= min= max=
while read -r each a b c; do
  [ "$each" = "$name" ] && case $SYSTEM in coherent) min=$a default=$b max=$c ;; *) default=$a min=$b max=$c ;; esac
done < "$ROOT/cf.d/mtune"
[ -n "$default" ] || exit 1

old= others=
while IFS= read -r line; do
  case $line in "$name "* | "$name	"*) old=${line#"$name"?} ;; *) others="$others$line
" ;; esac
done < "$stune"

compared() { case $SYSTEM:$2 in unixware7:* | *:[!0]*) eval "$1=$(($2))" ;; *) eval "$1=0" ;; esac; }
case $options in *d*) ;; *)
  compared new "$value"
  if [ "$new" -lt "$min" ] || [ "$new" -gt "$max" ]; then
    case $SYSTEM:$GUESS in svr4:* | unixware7:y) exit 1 ;; coherent:*) exit 0 ;; esac
  fi ;;
esac
case $options in *m*)
  case $SYSTEM:$GUESS in coherent:* | unixware7:y) present=${old:-$default} ;; *) present=$old ;; esac
  if [ -n "$present" ]; then compared present "$present"; [ "$present" -ge "$new" ] && exit 0; fi ;;
esac
case $SYSTEM:$options:$old in
*:*f*:* | unixware7:m:* | openserver5:m:*) ;;
coherent:* | *:d:* | *:*:?*) echo "asked about $name" >&2; exit 0 ;;
esac
printf %s "$others" > "$stune"
case $options in *d*) ;; *) echo "$name $value" >> "$stune" ;; esac
