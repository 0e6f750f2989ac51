#!/bin/sh
# Packs and signs this example with a new key, as Parrot's build tools do a real mission:  sh pack.sh OUT_FOLDER
set -eu
source=$(cd "$(dirname "$0")" && pwd)
out=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

mkdir -p payload/share/protobuf/winch
cp "$source/messages.proto" payload/share/protobuf/winch
cp "$source/mission.json" .
tar --owner=0 --group=0 -czf payload.tar.gz -C payload .

openssl ecparam -name secp521r1 -genkey -noout -out private.pem
openssl pkey -in private.pem -pubout -out "$out/public.pem"
openssl pkey -in private.pem -pubout -outform DER -out public.der
{
  openssl dgst -sha512 -binary mission.json
  openssl dgst -sha512 -binary payload.tar.gz
  printf 'mission.json;payload.tar.gz'
  cat public.der
} | openssl dgst -sha512 -sign private.pem -out signature.der

hex() { od -An -v -tx1 "$1" | tr -d ' \n'; }
printf 'filenames=mission.json;payload.tar.gz\npub_key_der=%s\npub_key_rpb=\nsignature=%s\n' \
  "$(hex public.der)" "$(hex signature.der)" >signature.ecdsa
tar --owner=0 --group=0 -czf "$out/winch.tar.gz" mission.json payload.tar.gz signature.ecdsa
