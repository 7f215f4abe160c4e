/** The most pixels that a thumbnail has on a side. */
export const PICTURE_SIZES = [64, 160, 640] as const;

export type PictureSize = (typeof PICTURE_SIZES)[number];
