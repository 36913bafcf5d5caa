#!/bin/bash
# One shard of a search for each task of a job array. The arguments are those of explore:
#   sbatch --array=1-8 explore.sbatch line.toml --faults 2 --max-runs 0
# Set SHARDS to the whole number when you submit only some of them again.
#SBATCH --job-name=heisoku
#SBATCH --output=shard-%a.log
#SBATCH --requeue
set -eu
exec heisoku explore "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --out "shard-$SLURM_ARRAY_TASK_ID.json"
