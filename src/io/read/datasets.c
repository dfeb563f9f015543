#include "acd/io/datasets.h"

#include <string.h>

const acd_dataset acd_datasets[] = {
    {"karate", "friendships in a karate club that split in two", "Zachary 1977"},
    {"polbooks", "books on US politics that were bought together", "Krebs, unpublished"},
    {"football", "games between US college football teams", "Girvan and Newman 2002"},
    {"polblogs", "links between US political blogs, directed", "Adamic and Glance 2005"},
    {"dolphins", "dolphins that were often seen together", "Lusseau et al. 2003"},
    {"lesmis", "characters who meet in Les Misérables, weighted", "Knuth 1993"},
    {NULL, NULL, NULL}};

const acd_dataset *acd_dataset_find(const char *name) {
    for (const acd_dataset *dataset = acd_datasets; dataset->name; dataset++) {
        if (strcmp(dataset->name, name) == 0) {
            return dataset;
        }
    }
    return NULL;
}
