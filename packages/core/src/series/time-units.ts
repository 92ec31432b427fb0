export const DAY = 86_400_000;
export const YEAR: number = 365.25 * DAY;
