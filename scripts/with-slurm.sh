#!/usr/bin/env bash
# Runs a command beside a one-node Slurm cluster of its own:  sudo scripts/with-slurm.sh samtpso experiment … --slurm 4
# The cluster lives in private network and process namespaces, so it has only loopback and ends with the command.
# Needs root, and Debian's slurm-wlm, munge and iproute2.
set -euo pipefail
if [ -z "${SAMTPSO_SLURM_HOME:-}" ]; then
    SAMTPSO_SLURM_HOME=$(mktemp -d)
    export SAMTPSO_SLURM_HOME
    trap 'rm -rf "$SAMTPSO_SLURM_HOME"' EXIT
    unshare --net --pid --fork --kill-child --mount-proc bash "$0" "$@"
    exit
fi

home=$SAMTPSO_SLURM_HOME
chmod 755 "$home"
mkdir "$home/state" "$home/spool"

# Slurm resolves no address unless some interface has one beside 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munge.pid" --log-file="$home/munge.log" --seed-file="$home/munge.seed"

export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONFIGURATION
ClusterName=samtpso
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=main Nodes=localhost Default=YES State=UP
CONFIGURATION
slurmctld -D >"$home/slurmctld.log" 2>&1 &
slurmd -D -N localhost >"$home/slurmd.log" 2>&1 &

for _ in $(seq 120); do
    if [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; then
        "$@"
        exit
    fi
    sleep 0.5
done
echo "Slurm did not start:" >&2
tail "$home"/slurm*.log >&2
exit 1
