// Reshaping a utility curve. A curve is a list of whole numbers, lowest level first, that rise by at least 1.

import { linear } from "../drawing/svg.js";

const gapsOf = (sizes) => sizes.slice(1).map((size, k) => size - sizes[k]);

export function fromGaps(first, gaps) {
  const sizes = [first];
  for (const gap of gaps) sizes.push(sizes.at(-1) + gap);
  return sizes;
}

// For each gap, whether it is negative or smaller than one below it. It takes BigInts too, and is then exact.
export function breaks(sizes) {
  let largest = 0;
  return gapsOf(sizes).map((gap) => gap < largest || ((largest = gap), false));
}

// The gaps are rounded, and not the sizes, because that keeps their order and so never breaks the assumption.
export const rounded = (sizes) => fromGaps(Math.max(1, Math.round(sizes[0])), gapsOf(sizes).map((gap) => Math.max(1, Math.round(gap))));

// The same ends and the same gaps, with the largest at the top.
export const sorted = (sizes) => fromGaps(sizes[0], gapsOf(sizes).sort((a, b) => a - b));

// Move point `at` to `size`. The other handles stay unless it pushes them, and the points between are stretched.
export function moveFreely(sizes, handles, at, size) {
  const pushed = (k) => (k === at ? size : (k > at ? Math.max : Math.min)(sizes[k], size + k - at));
  const moved = sizes.map((_, k) => pushed(k));
  handles.slice(1).forEach((high, number) => {
    const low = handles[number], stretch = linear(sizes[low], sizes[high], moved[low], moved[high]);
    for (let k = low + 1; k < high; k++) moved[k] = stretch(sizes[k]);
  });
  return rounded(moved);
}

// Move point `at` to `size`, and the others no more than it takes to keep the curve convex and under `ceiling`.
export function moveWithin(sizes, at, size, ceiling) {
  const last = sizes.length - 1;
  if (size < sizes[at]) return sorted(rounded(lowerHull(sizes.map((old, k) => (k > at ? old : Math.min(old, size + k - at))))));
  if (at === last) return [...sizes.slice(0, last), size];
  // The larger of a convex curve and a straight line is convex.
  const below = Math.max(0, at - 1), tangent = (sizes[at + 1] - sizes[below]) / (at + 1 - below);
  const slope = Math.min(tangent, (ceiling - size) / (last - at));
  return sorted(rounded(sizes.map((old, k) => Math.max(old, size + slope * (k - at)))));
}

function lowerHull(sizes) {
  const corners = [], slope = (a, b) => (sizes[b] - sizes[a]) / (b - a);
  for (const k of sizes.keys()) {
    while (corners.length > 1 && slope(corners.at(-2), corners.at(-1)) >= slope(corners.at(-1), k)) corners.pop();
    corners.push(k);
  }
  return fromGaps(sizes[0], corners.slice(1).flatMap((high, number) => Array(high - corners[number]).fill(slope(corners[number], high))));
}
