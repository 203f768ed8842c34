"""Usage: MODEL DATA WORKERS LIMIT. Prints the status, the count and the seconds."""
import sys
import time

import distributed
import gsolve


def main(model: str, data: str, workers: str, limit: str) -> None:
    with distributed.Client(n_workers=int(workers), threads_per_worker=1, host="127.0.0.1",
                            dashboard_address=None) as client:
        start = time.perf_counter()
        loaded = gsolve.Model(model, gsolve.Data(data))
        result = loaded.count(time_limit=float(limit), client=client)
        print(result.status, result.count, time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
