/** The indexes of `places` in their order. Pairs in a typed array sort natively, far quicker than records would. */
export function orderOf(places: ArrayLike<number>): number[] {
  const pairs = new BigInt64Array(places.length);
  for (let at = 0; at < pairs.length; at++) pairs[at] = (BigInt(places[at]) << 32n) | BigInt(at);
  pairs.sort();
  const order: number[] = [];
  for (let at = 0; at < pairs.length; at++) order.push(Number(BigInt.asIntN(32, pairs[at])));
  return order;
}
