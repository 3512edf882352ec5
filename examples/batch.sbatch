#!/bin/bash
#SBATCH --job-name=conslaw
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#
# Each task takes its shard, its cores and its memory from Slurm. Submit, and merge when all have ended:
#
#   job=$(sbatch --parsable examples/batch.sbatch models results --degree 3)
#   sbatch --dependency=afterany:$job --wrap "conslaw merge results"
#
# The same two lines resume a batch that ran out of time.

exec conslaw batch "$1" -o "$2" "${@:3}"
