#!/bin/sh
# A study as an array job, one task for each run. `igal study --submit` does the same with no script of yours.
#
#   sbatch --array="$(./igal study CASE.toml --out DIR --pending)" runs/study.sbatch CASE.toml --out DIR
#   ./igal study CASE.toml --out DIR --merge
#
# Slurm runs a copy of this script, so it finds igal as ./igal or by $IGAL.
#
#SBATCH --job-name=igal-study
#SBATCH --time=01:00:00
#SBATCH --cpus-per-task=2

exec "${IGAL:-./igal}" study "$@" --task "$SLURM_ARRAY_TASK_ID"
