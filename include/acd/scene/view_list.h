/* Every view, once. VIEW(ID, name, figure, about) stands for ACD_VIEW_ID, for the word that `view`
 * takes, and for the acd_name_view that a file of src/tui/views/ defines. `export figure` draws it
 * with acd_figure_figure: its own, another view's, or `no` for none. The first nine have the keys 1
 * to 9, and the others are opened by name. */
VIEW(NETWORK, network, network, "communities in colour, flagged edges in red")
VIEW(ANOMALIES, anomalies, anomalies, "edges from the most suspect, and missing edges")
VIEW(MEMBERS, members, members, "each node's share in each community")
VIEW(HEATMAP, heatmap, heatmap, "Q for every pair, ordered by community")
VIEW(CONFUSION, confusion, confusion, "found against known")
VIEW(CHANGES, changes, changes, "before and after remove or add")
VIEW(FIT, fit, fit, "objective, μ and π by iteration, and the affinity")
VIEW(PLOT, plot, plot, "the last experiment's curves")
VIEW(NODES, nodes, nodes, "nodes with more anomalous edges than their degree explains")
VIEW(CURVES, curves, curves, "precision–recall and ROC")
VIEW(RESULT, result, result, "the last command's whole output")
VIEW(REVIEW, review, anomalies, "one suspect at a time, to call bad or fine")
VIEW(COMMUNITIES, communities, network, "each community's size, hubs and typical attributes")
VIEW(PREVIEW, preview, no, "a table's first rows, and the role of each column")
