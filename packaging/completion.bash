# Bash completion for edipc, edip-flash, edip-send and edip-sim. The options come from --help,
# and the models and directives from edipc.

_edip_options()
{
    "$@" --help 2>/dev/null | sed -nE 's/^ {2,6}(-.*)/\1/p' | sed 's/  .*//' |
        grep -oE '(^| )--?[A-Za-z][A-Za-z-]*' | sed 's/NAME$//'
}

_edip_words()
{
    mapfile -t COMPREPLY < <(compgen -W "$*" -- "$current")
}

_edip_files()
{
    local pattern=$1 file
    compopt -o filenames 2>/dev/null
    COMPREPLY=()
    while IFS= read -r file; do
        if [[ -d $file || ${file,,} =~ $pattern ]]; then
            COMPREPLY+=("$file")
        fi
    done < <(compgen -f -- "$current")
}

_edip()
{
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local program=("${COMP_WORDS[0]}") name=${COMP_WORDS[0]##*/}
    if [[ $name == edipc && $COMP_CWORD -gt 1 ]]; then
        name=${COMP_WORDS[1]}
        program+=("$name")
    fi

    case $previous in
    -m | --model) _edip_words "$("${program[0]%edip*}edipc" help --models 2>/dev/null)" ;;
    -b | --baud) _edip_words auto 1200 2400 4800 9600 19200 38400 57600 115200 230400 ;;
    -p | --port) _edip_words "$(compgen -G '/dev/tty[UAS]*')" "$(compgen -G '/dev/serial/by-id/*')" ;;
    --wp-line) _edip_words rts dtr ;;
    -I) _edip_files '^$' ;;
    --project) _edip_files '\.kmc$' ;;
    --base | --diff) _edip_files '\.(eep|df)$' ;;
    -o | -f | -MF | --output | --file | --header | --map | --image | --screen* | --state | --link)
        _edip_files . ;;
    *)
        case $name:$current in
        *:-*) _edip_words "$(_edip_options "${program[@]}")" ;;
        edipc:*) _edip_words build preview test convert info diff extract help ;;
        help:*)
            _edip_words build preview test convert info diff extract \
                "$("${program[0]}" help --directives 2>/dev/null | cut -d ' ' -f 1)"
            ;;
        build:*) _edip_files '\.kmc$' ;;
        test:*) _edip_files '\.test$' ;;
        info:* | diff:* | extract:*) _edip_files '\.(eep|df)$' ;;
        preview:* | edip-flash:* | edip-sim:*) _edip_files '\.(kmc|eep|df)$' ;;
        *) _edip_files . ;;
        esac
        ;;
    esac
}

complete -F _edip edipc edip-flash edip-send edip-sim
