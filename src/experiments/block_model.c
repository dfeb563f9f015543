#include "block_model.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

#define WEAK_TIE 0.1

/* Walker's alias method: pick a slot evenly, then its own item or the one that fills it up. */
typedef struct {
    double own_share; /* the item's weight, until the urn is levelled */
    uint32_t own, other;
} urn_slot;

struct acd_blocks {
    uint32_t group_count;
    GArray *ties;       /* an urn of source group × group_count + target group */
    GPtrArray *members; /* per group, an urn of nodes */
};

static GArray *urn_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(urn_slot));
}

static void urn_add(GArray *urn, uint32_t item, double weight) {
    const urn_slot slot = {weight, item, item};
    g_array_append_val(urn, slot);
}

/* Makes the urn ready for draws, and returns its total weight. */
static double urn_level(GArray *urn) {
    urn_slot *slots = &g_array_index(urn, urn_slot, 0);
    double total = 0;
    for (uint32_t i = 0; i < urn->len; i++) {
        total += slots[i].own_share;
    }
    /* Light slots stack up from the front, and heavy ones from the back. */
    g_autofree uint32_t *waiting = ACD_NEW(uint32_t, urn->len);
    uint32_t light = 0;
    uint32_t heavy = urn->len;
    for (uint32_t i = 0; i < urn->len; i++) {
        slots[i].own_share *= urn->len / total;
        waiting[slots[i].own_share < 1 ? light++ : --heavy] = i;
    }
    while (light > 0 && heavy < urn->len) {
        urn_slot *taker = &slots[waiting[--light]];
        urn_slot *giver = &slots[waiting[heavy]];
        taker->other = giver->own;
        giver->own_share -= 1 - taker->own_share;
        if (giver->own_share < 1) {
            waiting[light++] = waiting[heavy++];
        }
    }
    return total;
}

/* A draw whose slot is still on its way from memory. */
typedef struct {
    const urn_slot *slot;
    double chance;
} ticket;

static ticket urn_draw(const GArray *urn, acd_random *random) {
    const urn_slot *slot = &g_array_index(urn, urn_slot, acd_random_below(random, urn->len));
    __builtin_prefetch(slot);
    return (ticket){slot, acd_random_uniform(random)};
}

static uint32_t item_of(ticket drawn) {
    return drawn.chance < drawn.slot->own_share ? drawn.slot->own : drawn.slot->other;
}

static double affinity(const acd_recipe *recipe, uint32_t from, uint32_t to) {
    switch (recipe->structure) {
    case ACD_DISASSORTATIVE:
        return from != to ? 1 : WEAK_TIE;
    case ACD_CORE_PERIPHERY:
        return from + to < recipe->groups ? 1 : WEAK_TIE;
    case ACD_ASSORTATIVE:
        break;
    }
    return from == to ? 1 : WEAK_TIE;
}

/* Each node's place in a random order. */
static uint32_t *shuffled(uint32_t count, acd_random *random) {
    uint32_t *places = acd_sequence(count);
    acd_random_choose(random, places, count, count);
    return places;
}

/* Quantiles of the power law, so that the largest hub does not hang on one draw. */
static double activity(const acd_recipe *recipe, uint32_t place) {
    return recipe->tail > 0 ? pow((place + 0.5) / recipe->nodes, -1 / (recipe->tail - 1)) : 1;
}

static void deal_nodes(acd_blocks *blocks, const acd_recipe *recipe, acd_groups *groups,
                       acd_random *random) {
    const uint32_t count = recipe->groups;
    const double mixed = round(recipe->overlap * recipe->nodes);
    g_autofree const uint32_t *mixing_place = shuffled(recipe->nodes, random);
    g_autofree const uint32_t *activity_place = shuffled(recipe->nodes, random);
    groups->shares = mixed > 0 ? ACD_NEW(double, (size_t)recipe->nodes *count) : NULL;
    for (uint32_t node = 0, first = 0; node < recipe->nodes; node++) {
        const double active = activity(recipe, activity_place[node]);
        double lent = 0;
        if (groups->shares && mixing_place[node] < mixed) {
            uint32_t second = (uint32_t)acd_random_below(random, count - 1);
            second += second >= first;
            lent = acd_random_uniform(random) / 2;
            urn_add(blocks->members->pdata[second], node, active * lent);
            groups->shares[(size_t)node * count + second] = lent;
        }
        urn_add(blocks->members->pdata[first], node, active * (1 - lent));
        groups->of_node[node] = (int32_t)first;
        if (groups->shares) {
            groups->shares[(size_t)node * count + first] = 1 - lent;
        }
        first = first + 1 < count ? first + 1 : 0;
    }
}

static void clear_blocks(void *object) {
    acd_blocks *blocks = object;
    g_array_unref(blocks->ties);
    g_ptr_array_unref(blocks->members);
}

acd_blocks *acd_blocks_new(const acd_recipe *recipe, acd_groups *groups, acd_random *random) {
    const uint32_t count = recipe->groups;
    acd_blocks *blocks = ACD_SHARED(acd_blocks, clear_blocks);
    blocks->group_count = count;
    blocks->members = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (uint32_t group = 0; group < count; group++) {
        g_ptr_array_add(blocks->members, urn_new());
    }
    deal_nodes(blocks, recipe, groups, random);

    g_autofree double *mass = ACD_NEW(double, count);
    for (uint32_t group = 0; group < count; group++) {
        mass[group] = urn_level(blocks->members->pdata[group]);
    }
    blocks->ties = urn_new();
    for (uint32_t from = 0; from < count; from++) {
        for (uint32_t to = 0; to < count; to++) {
            urn_add(blocks->ties, from * count + to,
                    mass[from] * affinity(recipe, from, to) * mass[to]);
        }
    }
    urn_level(blocks->ties);
    return blocks;
}

void acd_blocks_draw(const acd_blocks *blocks, acd_random *random,
                     acd_edge edges[static ACD_BLOCK_DRAWS]) {
    ticket sources[ACD_BLOCK_DRAWS];
    ticket targets[ACD_BLOCK_DRAWS];
    for (size_t i = 0; i < ACD_BLOCK_DRAWS; i++) {
        const uint32_t tie = item_of(urn_draw(blocks->ties, random));
        sources[i] = urn_draw(blocks->members->pdata[tie / blocks->group_count], random);
        targets[i] = urn_draw(blocks->members->pdata[tie % blocks->group_count], random);
    }
    for (size_t i = 0; i < ACD_BLOCK_DRAWS; i++) {
        edges[i] = (acd_edge){item_of(sources[i]), item_of(targets[i]), 1};
    }
}
