"""The bound on the makespan that models/job_shop.mdl computes, so that the peers have it too."""
from .case import Values


def greedy_horizon(data: Values) -> int:
    """Always starts the step that can start soonest; a tie goes to the job with most work left."""
    left = [list(zip(*job)) for job in zip(data["machine"], data["duration"])]
    job_free = [0] * data["jobs"]
    machine_free = [0] * (data["machines"] + 1)
    while any(left):
        time, _, job = min(
            (max(job_free[j], machine_free[steps[0][0]]), -sum(d for _, d in steps), j)
            for j, steps in enumerate(left) if steps
        )
        machine, duration = left[job].pop(0)
        job_free[job] = machine_free[machine] = time + duration
    return max(job_free)
