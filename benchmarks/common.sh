# What the `run WORKDIR POSTGRES_URL PORT` scripts share. Source it with their arguments in place.
# It sets $benchmarks, $here (the script's folder), $work, $admin_url and $port, and enters $work.
set -euo pipefail
[ $# -eq 3 ] || { echo "usage: $0 WORKDIR POSTGRES_URL PORT" >&2; exit 2; }

benchmarks=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
here=$(dirname "$(readlink -f "$0")")
admin_url=$2
port=$3

mkdir -p "$1"
cd "$1"
work=$PWD
rm -f authorization # An earlier run's token would pass for a sign that this one is ready.

sql() { PGOPTIONS="-c client_min_messages=warning" psql -X -q -v ON_ERROR_STOP=1 "$@"; }

# url_of DATABASE: prints POSTGRES_URL with its database replaced and its options kept.
url_of() {
    local pattern='^([^/]+//[^/?]*)[^?]*(.*)$'
    [[ $admin_url =~ $pattern ]] || { echo "POSTGRES_URL is not a URL" >&2; return 2; }
    echo "${BASH_REMATCH[1]}/$1${BASH_REMATCH[2]}"
}

# load_once DATABASE POSTS [COMMAND...]: unless DATABASE exists, makes it with the newsroom schema
# and runs COMMAND, which finds it in $DATABASE_URL. Either way, exports DATABASE_URL.
load_once() {
    local database=$1 posts=$2 loading=$1_loading found
    shift 2
    export DATABASE_URL
    found=$(sql "$admin_url" -Atc "select 1 from pg_database where datname = '$database'")
    if [ -z "$found" ]; then
        # Under another name, so that an interrupted load is never taken for a finished one.
        sql "$admin_url" -c "drop database if exists $loading (force)" -c "create database $loading"
        DATABASE_URL=$(url_of "$loading")
        sql "$DATABASE_URL" -v posts="$posts" -f "$benchmarks/newsroom.sql"
        "$@"
        sql "$admin_url" -c "alter database $loading rename to $database"
    fi
    DATABASE_URL=$(url_of "$database")
}

# Installs a Node peer in WORKDIR, and puts the Node that it pins first on the path.
install_node_peer() {
    cp "$here"/package.json "$here"/*.js . # Node looks for packages beside the importing file.
    if ! cmp -s package.json node_modules/.installed; then
        npm install --no-audit --no-fund --loglevel=error
        cp package.json node_modules/.installed
    fi
    PATH=$work/node_modules/node/bin:$PATH
}
