// The lengths of an optimal prefix code.
// Invariant: weights come in ascending order, so lengths go out in descending order.

/** Optimal lengths of at most `limit` bits for positive, ascending weights. There must be room: n ≤ 2^limit. */
export function codeLengths(weights: readonly number[], limit: number): number[] {
  if (weights.length < 2) return weights.map(() => 1);
  const lengths = huffmanLengths(weights);
  return lengths[0]! <= limit ? lengths : packageMerge(weights, limit);
}

/** Huffman's method with two queues. A leaf wins a tie with a subtree, which gives the shallowest tree. */
function huffmanLengths(weights: readonly number[]): number[] {
  const leaves = weights.length;
  const root = 2 * leaves - 2;
  const sums: number[] = [];
  // For the leaves, then the subtrees: first each node's parent, then its depth.
  const nodes = new Array<number>(root + 1);
  for (let leaf = 0, subtree = 0, parent = leaves; parent <= root; parent++) {
    let sum = 0;
    for (let child = 0; child < 2; child++) {
      if (leaf < leaves && (subtree === sums.length || weights[leaf]! <= sums[subtree]!)) {
        sum += weights[leaf]!;
        nodes[leaf++] = parent;
      } else {
        sum += sums[subtree]!;
        nodes[leaves + subtree++] = parent;
      }
    }
    sums.push(sum);
  }
  nodes[root] = 0;
  for (let node = root - 1; node >= 0; node--) nodes[node] = nodes[nodes[node]!]! + 1;
  return nodes.slice(0, leaves);
}

/**
 * Larmore and Hirschberg's method. Each level merges the leaves with pairs ("packages") from the level
 * below. The cheapest 2n - 2 items of the top level are bought, and a leaf gets a bit for each purchase.
 */
function packageMerge(weights: readonly number[], limit: number): number[] {
  const leaves = weights.length;
  const width = 2 * leaves;
  const isLeaf = new Uint8Array(limit * width);
  let packages: number[] = [];
  for (let level = limit - 1; level >= 0; level--) {
    const pairs: number[] = [];
    const items = leaves + packages.length;
    for (let item = 0, leaf = 0, previous = 0; item < items; item++) {
      const taken = item - leaf;
      const takesLeaf = leaf < leaves && (taken === packages.length || weights[leaf]! <= packages[taken]!);
      const weight = takesLeaf ? weights[leaf++]! : packages[taken]!;
      if (takesLeaf) isLeaf[level * width + item] = 1;
      if (item & 1) pairs.push(previous + weight);
      previous = weight;
    }
    packages = pairs;
  }

  const lengths = new Array<number>(leaves).fill(0);
  for (let level = 0, bought = width - 2; bought > 0; level++) {
    let leaf = 0;
    for (let item = 0; item < bought; item++) if (isLeaf[level * width + item]) lengths[leaf++]!++;
    bought = 2 * (bought - leaf);
  }
  return lengths;
}
