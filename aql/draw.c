#include "aql/draw.h"

static uint64_t splitmix64(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

static uint32_t unit_at(GHashTable *moved, uint32_t index)
{
    const uint32_t place = GPOINTER_TO_UINT(g_hash_table_lookup(moved, GUINT_TO_POINTER(index)));
    return place != 0 ? place : index + 1;
}

/* A Fisher-Yates shuffle that keeps only what it has moved. The remainder's bias is under 1e-11. */
uint32_t *draw_units(uint64_t seed, uint32_t lot_size, uint32_t count)
{
    g_assert(count <= lot_size);
    g_autoptr(GHashTable) moved = g_hash_table_new(NULL, NULL);
    uint32_t *places = g_new(uint32_t, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t chosen = i + (uint32_t)(splitmix64(&seed) % (lot_size - i));
        places[i] = unit_at(moved, chosen);
        g_hash_table_insert(moved, GUINT_TO_POINTER(chosen), GUINT_TO_POINTER(unit_at(moved, i)));
    }
    return places;
}

gboolean draw_one_in(uint64_t seed, uint32_t k)
{
    uint64_t state = ~seed;
    return splitmix64(&state) % k == 0;
}

PackPlace packing_locate(Packing packing, uint32_t place)
{
    PackPlace found = {0, 0, place - 1};
    if (packing.carton_size > 0)
        found = (PackPlace){found.position / packing.carton_size + 1, 0,
                            found.position % packing.carton_size};
    if (packing.tray_size > 0)
        found = (PackPlace){found.carton, found.position / packing.tray_size + 1,
                            found.position % packing.tray_size};
    found.position++;
    return found;
}
