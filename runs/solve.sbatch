#!/bin/sh
# One solve across the ranks of a Slurm job. If the time limit stops it, submit the same command again to resume.
#
#   sbatch --nodes 4 --ntasks-per-node 2 --cpus-per-task 32 --mem 0 runs/solve.sbatch CASE.toml --out DIR
#
# Slurm runs a copy of this script, so it finds igal as ./igal or by $IGAL. With MPICH, set SLURM_MPI_TYPE=pmi2.
#
#SBATCH --job-name=igal
#SBATCH --time=01:00:00
# Ask for the checkpoint two minutes early: after the limit's own SIGTERM there are only 30 s.
#SBATCH --signal=USR1@120

exec srun --mpi="${SLURM_MPI_TYPE:-pmix}" --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" \
  "${IGAL:-./igal}" solve "$@"
