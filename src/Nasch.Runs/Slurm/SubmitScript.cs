namespace Nasch.Runs.Slurm;

/// <summary>
/// The text of submit.sh, through which every chain is submitted. It needs only bash and Slurm, so that a user can
/// edit the scripts first, or write them in a container that has no sbatch.
/// </summary>
internal static class SubmitScript
{
    private const string Functions = """
        jobs=() cluster=

        # A user's defaults must not replace an array or its warning, or hide jobs.
        unset SBATCH_ARRAY_INX SBATCH_SIGNAL SBATCH_NO_REQUEUE "${!SQUEUE_@}" "${!SCANCEL_@}"

        fail() { echo "$1" >&2; exit "${2:-1}"; }

        require_idle() {
          local text earlier where= answer queued
          [[ -e $record ]] || return 0
          text=$(tr -d '" \r\n' <"$record")
          [[ $text =~ format:$format[,}] && $text =~ jobs:\[([0-9,]+)\] ]] ||
            fail "$record cannot be read. Check with squeue that the run is not queued, and delete it." 2
          earlier=${BASH_REMATCH[1]}
          [[ $text =~ cluster:([^,}]+) && ${BASH_REMATCH[1]} != null ]] && where=--clusters=${BASH_REMATCH[1]}

          # Slurm forgets a job some minutes after its end.
          answer=$(squeue ${where:+"$where"} --noheader --format=%F --jobs="$earlier" 2>&1) ||
            [[ $answer == *'Invalid job id'* ]] || fail "Slurm cannot tell whether the run is still queued. $answer"
          queued=$(grep -Ex "${earlier//,/|}" <<<"$answer" | sort -nu | xargs)
          [[ ! $queued ]] || fail "The run is still queued. Wait, or run: scancel ${where:+$where }$queued" 2
        }

        save() {
          local list name=null
          printf -v list '"%s", ' "${jobs[@]}"
          [[ ! $cluster ]] || name=\"$cluster\"
          echo "{ \"format\": $format, \"jobs\": [${list%, }], \"cluster\": $name }" >"$record.$$" &&
            sync "$record.$$" && mv -f "$record.$$" "$record" && return
          rm -f "$record.$$"
          fail "$record cannot be written."
        }

        refused() {
          local advice= fewer='Ask for fewer --tasks, with more --cores each.'
          case $1 in
            *'Invalid job array'*) advice=" An array is limited to MaxArraySize in 'scontrol show config'. $fewer" ;;
            *MaxSubmit*) advice=" The tasks of all stages count towards the limit, throttled or not. $fewer" ;;
          esac
          fail "Slurm refused the job. $1$advice"
        }

        # Usage: submit STAGE SCRIPT OPTION...
        submit() {
          local chain=() answer line id=
          local number='^ *(Submitted batch job )?([0-9]+)((;| on cluster )([[:alnum:]_.-]+))?[[:space:]]*$'

          # These go last, so that a user's own dependency or list of clusters acts on the first stage alone.
          ((${#jobs[@]} == 0)) || chain=("--dependency=afterok:${jobs[*]: -1}" ${cluster:+"--clusters=$cluster"})
          answer=$(sbatch "${@:3}" "${chain[@]}" "$2" 2>&1 </dev/null) || refused "$answer"

          # A site may print notices before the number and after it.
          while IFS= read -r line; do
            if [[ $line =~ $number ]]; then
              id=${BASH_REMATCH[2]} cluster=${BASH_REMATCH[5]:-$cluster}
            elif [[ $line ]]; then
              echo "$line" >&2
            fi
          done <<<"$answer"
          [[ $id ]] || fail "sbatch gave no number for the job nasch-$1. If squeue shows it, cancel it."
          jobs+=("$id")
          save
          echo "$1: job $id${cluster:+ on $cluster}"
        }

        type sbatch &>/dev/null ||
          fail 'sbatch was not found. Run this where Slurm is installed, or add --print to see the scripts.'
        require_idle
        trap '((${#jobs[@]} == 0)) || scancel ${cluster:+"--clusters=$cluster"} "${jobs[@]}"' EXIT
        """;

    public static string Text(SlurmScripts scripts, IEnumerable<SlurmStep> steps) => string.Join('\n',
    [
        "#!/bin/bash",
        $"# Nasch Slurm script, format {SlurmScripts.Format}. "
            + "Submits all the stages or none, each waiting for the one before.",
        $"format={SlurmScripts.Format} record={Shell.Quote(scripts.JobsPath)}",
        Functions,
        "",
        .. steps.Select(step => Shell.Command(["submit", step.Name, scripts.PathOf(step), .. scripts.Arguments(step)])),
        "trap - EXIT",
        "",
    ]);
}
