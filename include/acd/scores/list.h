/* Every score, once. SCORE(ID, name) stands for ACD_SCORE_ID, for the word that `set score` takes,
 * and for the acd_score_name that a file of src/scores/ defines. */
SCORE(Q, q)
SCORE(LOO, loo)
SCORE(BLEND, blend)
