// From section III of NOAA's readme for GHCN-Daily.

/** What an element of GHCN-Daily holds. */
export interface Element {
  readonly description?: string;
  readonly unit?: string;
  /** Whether the file counts tenths of the unit. */
  readonly tenths?: boolean;
  /** Directions, clock times, counts of days and weather types are never studied unasked. */
  readonly label?: boolean;
}

const tenths = (description: string, unit: string): Element => ({ description, unit, tenths: true });
const whole = (description: string, unit: string): Element => ({ description, unit });

/** In the order in which they become columns. */
const ELEMENTS: readonly (readonly [RegExp, Element])[] = [
  [/PRCP/, tenths('Precipitation', 'mm')],
  [/TMAX/, tenths('Maximum temperature', '°C')],
  [/TMIN/, tenths('Minimum temperature', '°C')],
  [/TAVG|TAXN/, tenths('Mean temperature', '°C')],
  [/SNOW/, whole('Snowfall', 'mm')],
  [/SNWD/, whole('Snow depth', 'mm')],
  [/TOBS/, tenths('Temperature at the time of observation', '°C')],
  [/AWND/, tenths('Mean wind speed', 'm/s')],
  [/WSF[125GIM]/, tenths('Highest wind speed', 'm/s')],
  [/WES[DF]/, tenths('Water equivalent of snow', 'mm')],
  [/EVAP/, tenths('Pan evaporation', 'mm')],
  [/ADPT/, tenths('Mean dew point', '°C')],
  [/AWBT/, tenths('Mean wet-bulb temperature', '°C')],
  [/AS[LT]P/, tenths('Mean air pressure', 'hPa')],
  [/RH(?:AV|MN|MX)/, whole('Relative humidity', '%')],
  [/AC[MS][CH]/, whole('Cloudiness', '%')],
  [/PSUN/, whole('Share of possible sunshine', '%')],
  [/TSUN/, whole('Sunshine', 'minutes')],
  [/M[NX]PN/, tenths('Water temperature in the evaporation pan', '°C')],
  [/S[NX]\d\d/, tenths('Soil temperature', '°C')],
  [/THIC/, tenths('Thickness of ice on water', 'mm')],
  [/FR(?:GB|GT|TH)/, whole('Frozen ground', 'cm')],
  [/GAHT/, whole('River height against the gauge', 'cm')],
  [/WDMV|MDWM/, whole('Wind movement', 'km')],
  [/MDPR/, tenths('Precipitation over several days', 'mm')],
  [/MDEV/, tenths('Evaporation over several days', 'mm')],
  [/MDSF/, whole('Snowfall over several days', 'mm')],
  [/MDT[NX]/, tenths('Extreme temperature over several days', '°C')],
  [/WDF[125GIM]|AWDR/, { description: 'Wind direction', unit: 'degrees', label: true }],
  [/DA..|DWPR|FMTM|PGTM|W[TV]\d\d/, { label: true }],
];

/** What an element holds, and its rank among the columns. One that is not listed is left as it stands. */
export function describeElement(code: string): Element & { readonly rank: number } {
  const rank = ELEMENTS.findIndex(([pattern]) => pattern.test(code));
  return rank < 0 ? { rank: ELEMENTS.length } : { ...ELEMENTS[rank][1], rank };
}
