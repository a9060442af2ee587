package org.megmark.stats.tfce;

import java.util.Arrays;
import java.util.Comparator;

/** A radix sort of the nodes of a map by falling magnitude, in linear time. For one thread. */
final class MagnitudeSort {
  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;
  private static final int SHORT_RUN = 48;
  private static final int FEW = 256;

  private final long[] keys;
  private final long[] spare;
  private final int[] low = new int[MASK + 1];
  private final int[] high = new int[MASK + 1];

  MagnitudeSort(int size) {
    keys = new long[size];
    spare = new long[size];
  }

  /** Fills {@code order} with the nodes whose value is not zero, and gives their number. */
  int sort(double[] map, int[] order) {
    int count = 0;
    for (int node = 0; node < map.length; node++) {
      // The leading 24 bits of the magnitude as a float rise with it; ties are settled below.
      int coarse = ~Float.floatToRawIntBits((float) Math.abs(map[node])) >>> 7 & 0xffffff;
      keys[count] = (long) coarse << Integer.SIZE | node;
      count += map[node] == 0 ? 0 : 1;
    }
    if (count < FEW) {
      Arrays.sort(keys, 0, count);
    } else {
      radixSort(count);
    }
    int start = 0;
    for (int i = 0; i < count; i++) {
      order[i] = (int) keys[i];
      if (i + 1 == count || keys[i + 1] >>> Integer.SIZE != keys[i] >>> Integer.SIZE) {
        if (i > start) {
          settle(map, order, start, i + 1);
        }
        start = i + 1;
      }
    }
    return count;
  }

  private void radixSort(int count) {
    Arrays.fill(low, 0);
    Arrays.fill(high, 0);
    for (int i = 0; i < count; i++) {
      int coarse = (int) (keys[i] >>> Integer.SIZE);
      low[coarse & MASK]++;
      high[coarse >>> BITS]++;
    }
    scatter(keys, spare, count, low, Integer.SIZE);
    scatter(spare, keys, count, high, Integer.SIZE + BITS);
  }

  private static void scatter(long[] from, long[] to, int count, int[] buckets, int shift) {
    int start = 0;
    for (int digit = 0; digit <= MASK; digit++) {
      int size = buckets[digit];
      buckets[digit] = start;
      start += size;
    }
    for (int i = 0; i < count; i++) {
      to[buckets[(int) (from[i] >>> shift) & MASK]++] = from[i];
    }
  }

  private static void settle(double[] map, int[] order, int from, int to) {
    if (to - from > SHORT_RUN) {
      int[] sorted =
          Arrays.stream(order, from, to)
              .boxed()
              .sorted(Comparator.comparingDouble(node -> -Math.abs(map[node])))
              .mapToInt(node -> node)
              .toArray();
      System.arraycopy(sorted, 0, order, from, sorted.length);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int node = order[i];
      int at = i;
      for (; at > from && Math.abs(map[order[at - 1]]) < Math.abs(map[node]); at--) {
        order[at] = order[at - 1];
      }
      order[at] = node;
    }
  }
}
