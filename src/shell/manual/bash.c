/* Completion of acd's own command line for bash. It needs nothing from bash-completion. */
#include "acd/io/datasets.h"
#include "acd/shell/flags.h"
#include "acd/shell/manual.h"

static void write_flag_case(FILE *file, const acd_parameter *flag) {
    fprintf(file, "    %s)", flag->name);
    if (flag->kind == ACD_VALUE_PATH) {
        fputs(" _acd_files \"$word\"", file);
    } else if (flag->kind == ACD_VALUE_TEXT) {
        fputs(" _acd_words \"$word\" \"", file);
        for (size_t i = 0; acd_commands[i]; i++) {
            fprintf(file, "%s%s", i ? " " : "", acd_commands[i]->name);
        }
        fputc('"', file);
    }
    fputs(" ;;\n", file);
}

void acd_write_bash_completion(FILE *file) {
    fputs("# bash completion for acd\n"
          "# shellcheck shell=bash\n\n"
          "_acd_words() {\n"
          "    mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -W \"$2\" -- \"$1\")\n"
          "}\n\n"
          "_acd_files() {\n"
          "    compopt -o filenames 2>/dev/null\n"
          "    mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -f -- \"$1\")\n"
          "}\n\n"
          "_acd() {\n"
          "    local word=$2 before=$3\n"
          "    COMPREPLY=()\n"
          "    # bash makes a word of the sign in --seed=1.\n"
          "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
          "    case $before in\n",
          file);
    for (const acd_parameter *flag = acd_flags; flag->name; flag++) {
        if (flag->kind != ACD_VALUE_NONE) {
            write_flag_case(file, flag);
        }
    }
    fputs("    *)\n"
          "        if [[ $word == -* ]]; then\n"
          "            _acd_words \"$word\" \"",
          file);
    for (const acd_parameter *flag = acd_flags; flag->name; flag++) {
        fprintf(file, "%s%s", flag == acd_flags ? "" : " ", flag->name);
    }
    fputs("\"\n"
          "        else\n"
          "            _acd_words \"$word\" \"",
          file);
    for (const acd_dataset *dataset = acd_datasets; dataset->name; dataset++) {
        fprintf(file, "%s%s", dataset == acd_datasets ? "" : " ", dataset->name);
    }
    fputs("\"\n"
          "            _acd_files \"$word\"\n"
          "        fi\n"
          "        ;;\n"
          "    esac\n"
          "}\n\n"
          "complete -F _acd acd\n",
          file);
}
