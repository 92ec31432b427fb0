export const CURRENCY: string =
  '(?:US|AU?|CA?|NZ|HK|R|S)?\\$|[€£¥₹₩₽₺₪]|kr\\.?|zł|Kč|Ft|Fr\\.|' +
  'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|DKK|SEK|NOK|PLN|CZK|HUF|CNY|INR|BRL|ZAR|MXN|HKD|SGD|KRW';

/** Units that may follow a number in its cell. */
export const MEASURE: string =
  '%|‰|bps?|mm|cm|km|m|ft|in|°\\s?[CF]?|m/s|km/h|mph|kts?|kn|hPa|kPa|MPa|mbar|m[3³]/s|l/s|cfs|kg|[kMG]Wh?';

const UNIT_WORDS =
  `${CURRENCY}|${MEASURE}|(?:milli|centi|kilo)?met(?:re|er)s?|inch(?:es)?|feet|knots?|deg(?:rees?)? ?[CFT]?|` +
  'celsius|fahrenheit|kelvin|volts?|percent|pct|cumecs|cms|m3s-1|ft3/s|ml|mb|pa|psi|tonnes?|tons?|t|g|k|c|f|s|h|l|w|v|' +
  'secs?|seconds?|minutes?|hours?|days?|d|yr|years?|ppm|ppb|[µμum]g|m[23²³]|km[2²]|euros?|dollars?|pounds?|kroner|' +
  'thousands?|millions?|billions?|mn|bn|mio\\.?|mill?\\.?|[km](?:USD|EUR|GBP|DKK|CHF|\\$|€)|[$€£](?:[km]|bn|000)|' +
  "'?000s?|0?[.,]0*1|1/10+|in|of|per|an?|tenths?|tienden?|zehntel|hundredths?|thousandths|points|masl|m?aod|mahd|" +
  'cubic|square|foot|lit(?:re|er)s?|megalit(?:re|er)s?|percents|degc|degf|graden|grad|uur|j|mj|kw|mw|gw|' +
  '(?:[ck]?m|ft|s|h|d|day|kg)(?:\\^|\\*\\*)?(?:-?[123]|[²³])|oc?k?tas|octants';

/** A height with what it is measured from: "m NAVD88", "ft above sea level", "cm +NAP". */
const HEIGHT =
  /^(?:[cm]?m|ft|feet|met(?:re|er)s?)\.?,? (?:[-+]? ?[A-Z]{2,}[\w .]*|(?:above|below|over (?:datum|sea|hav)|rel\w*|[üu]ber|ü\.|boven|t\.o\.v|a\.?m?\.?s\.?l)[\p{L}\d .]*)$/u;

const UNIT = /* @__PURE__ */ new RegExp(`^(?:${UNIT_WORDS})$`, 'i');
const MONEY = /* @__PURE__ */ new RegExp(`${CURRENCY}|euros?|dollars?|points`, 'i');

/** Whether text is a unit, or made of units: "mm", "m3/s", "million DKK". */
export function isUnit(text: string): boolean {
  if (text.length > 40) return false;
  if (/^(?:an?|j|cubic|square|grad)$/i.test(text)) return false;
  // The fraction may stand against its unit: "0.1mm", "1/10 mm".
  const whole = text.replace(/^(?:0?[.,]0*1|1\/10+) ?(?=[\p{L}°%])/u, '');
  return UNIT.test(whole) || HEIGHT.test(whole) || whole.split(/[\s/]+/).every((word) => UNIT.test(word));
}

export const isMoney = (unit: string): boolean => MONEY.test(unit);
