% Job shop. The search orders the steps on each machine; the earliest starts then fit.
% With Gecode 6.2, `disjunctive` becomes the weaker `cumulatives`, so the propagator is called by name.
predicate gecode_schedule_unary(array[int] of var int: start, array[int] of int: duration);

int: jobs;
int: machines;
int: horizon;
set of int: Job = 1..jobs;
set of int: Step = 1..machines;
array[Job, Step] of int: machine;
array[Job, Step] of int: duration;
array[Job, Step] of var 0..horizon: start :: add_to_output;
var 0..horizon: makespan :: add_to_output;

constraint forall(j in Job, k in Step)(
    start[j, k] + duration[j, k] <= if k < machines then start[j, k + 1] else makespan endif);
constraint forall(m in 1..machines)(gecode_schedule_unary(
    [start[j, k] | j in Job, k in Step where machine[j, k] = m],
    [duration[j, k] | j in Job, k in Step where machine[j, k] = m]));

function var bool: ordered(int: i, int: k, int: j, int: l) :: promise_total = let {
    var bool: first;
    constraint first <-> start[i, k] + duration[i, k] <= start[j, l];
    constraint first != (start[j, l] + duration[j, l] <= start[i, k]);
} in first;
array[int] of var bool: order =
    [ordered(i, k, j, l) | i, j in Job where i < j, k, l in Step where machine[i, k] = machine[j, l]];

solve :: seq_search([bool_search(order, dom_w_deg, indomain_random),
                     int_search([makespan] ++ array1d(start), input_order, indomain_min)])
      :: restart_geometric(1.5, 250) minimize makespan;
