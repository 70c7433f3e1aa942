#!/bin/bash
# bootstrap installs what is missing, and only that. The package manager here is a mock.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

mkdir mock
cat >mock/dpkg-query <<'END'
#!/bin/bash
[ "${*: -1}" = present ] && echo installed
END
cat >mock/apt-get <<END
#!/bin/bash
echo "\$*" >>"$SCRATCH/calls.txt"
[ "\${*: -1}" != unavailable ]
END
printf '#!/bin/bash\nexec "$@"\n' >mock/sudo
chmod +x mock/*
export PATH=$SCRATCH/mock:$PATH

expect 0 bash "$SOURCE/bootstrap" install present provided-otherwise:bash
[ ! -e calls.txt ] || fail "apt-get ran with nothing missing"
expect 0 bash "$SOURCE/bootstrap" install present absent also-absent:no-such-program
contains err.txt "installing missing Debian packages"
contains calls.txt "install -y --no-install-recommends absent also-absent"
expect 1 bash "$SOURCE/bootstrap" install unavailable
contains err.txt "could not install: unavailable"
expect 2 bash "$SOURCE/bootstrap" fly
