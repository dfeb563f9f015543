/* Every command, in the order of help and the manual. */

/* Data */
COMMAND(load)
COMMAND(datasets)
COMMAND(generate)
COMMAND(preview)
COMMAND(info)
COMMAND(truth)

/* Model */
COMMAND(fit)
COMMAND(set)
COMMAND(step)
COMMAND(choose_k)

/* Results */
COMMAND(anomalies)
COMMAND(missing)
COMMAND(members)
COMMAND(communities)
COMMAND(affinity)
COMMAND(nodes)
COMMAND(explain)
COMMAND(stability)

/* Review */
COMMAND(mark)
COMMAND(marks)
COMMAND(keep)
COMMAND(rename)

/* Experiments */
COMMAND(inject)
COMMAND(evaluate)
COMMAND(compare)
COMMAND(remove)
COMMAND(add)
COMMAND(crossval)
COMMAND(sweep)
COMMAND(bpf)
COMMAND(reproduce)

/* Workspace */
COMMAND(view)
COMMAND(undo)
COMMAND(redo)
COMMAND(save)
COMMAND(open)
COMMAND(export)
COMMAND(source)
COMMAND(tour)
COMMAND(help)
COMMAND(quit)
