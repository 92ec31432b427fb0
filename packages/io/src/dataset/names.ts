// What the names of columns suggest. Each test also suits a legend's description.
import { hasWord, isWord, type NameTest } from '../columns/vocabulary.ts';

const either =
  (...tests: NameTest[]): NameTest =>
  (name) =>
    tests.some((test) => test(name));

const hasProfitWord = hasWord(
  '\\w*p ?& ?l|\\w*pn ?l|p l|pl|profits?|profit (?:and |& )?loss|gains?|earnings|net income|gewinn',
);

export const isProfit: NameTest = (name) => hasProfitWord(name) && !/yield|ratio/i.test(name);

const hasReturnWord = hasWord(
  'returns?|rets?|rtns?|retx|(?:log|ln)ret\\w*|rendite|rendement|(?:pct|%|percent) (?:change|chg)|(?:change|chg) (?:%|pct)',
);
export const isReturn: NameTest = (name) => hasReturnWord(name) && !/period|level|flow/i.test(name);

export const isNegated: NameTest = hasWord('neg(?:ative|ated)?(?: log| daily)* ?(?:returns?|ret)');

/** The factors of asset pricing, which are returns. */
export const isFactor: NameTest = isWord('mkt ?rf|mkt|rm ?rf|smb|hml|rmw|cma|umd|wml|mom|qmj|bab|[sl]t rev');

export const isAdjustedClose: NameTest = hasWord('adj(?:usted)? ?close|close adj(?:usted)?');
const hasCloseWord = hasWord(
  '(?:adj)?close|closing|schluss\\w*|cloture|cierre|zamkniecie|chiusura|fechamento|slotkoers',
);
/** What closes a claim or a sale, and not a market's day: "time to close", "closing costs". */
const closesCase = hasWord(
  '(?:time|days?|weeks?|months?|hours?) (?:to|until|till) clos\\w+|clos\\w+ (?:costs?|fees?|lag|delay|reserves?)|claims?',
);
export const isClose: NameTest = (name) => hasCloseWord(name) && !closesCase(name);
export const isLastTrade: NameTest = isWord(
  '(?:px )?last(?: trade| sale)?|zuletzt|dernier|ultimo|ostatnio|senaste?|laatste',
);
export const isPrice: NameTest = either(
  isClose,
  hasWord('prices?|px|prc|nav|settle|bid|ask|kurs|prix|precio|zuletzt|exchange rates?|fx|index level'),
);
export const isQuote: NameTest = either(isWord('(?:adj )?(?:open|high|low)'), isLastTrade);
/** The last bid or offer of a period. */
export const isClosingQuote: NameTest = hasWord('(?:bid|ask) ?close|close ?(?:bid|ask)');
export const isOpening: NameTest = isWord('open|ouv|ouverture|apertura|abertura|otwarcie');
/** What a quote has beside its latest price. */
export const isStale: NameTest = hasWord('prev|previous|prior|change|open|high|low|bid|ask');

export const isSpread: NameTest = hasWord('spreads?|oas|cds|cdx|itraxx|bps?');
/** Words that say so only of values that move slowly: there are yields of reactions, and spreads of fires. */
export const isVagueRate: NameTest = hasWord('yields?|spreads?|treasury|gilts?|bunds?|swaps?|aaa|baa');

const isCrop = hasWord(
  'crops?|grain|corn|maize|wheat|barley|oats|rice|soy\\w*|milk|harvest|water|sediment|ha|acres?|bushels?|ensemble|dew ?point',
);
const hasRateWord = hasWord(
  'yields?|yld|ytm|spreads?|oas|cds|cdx|itraxx|t ?bills?|bank discount|coupon equivalent|treasury|gilts?|bunds?|swaps?|libor|euribor|sofr|sonia|estr|eonia|saron|fed ?funds|' +
    '(?:interest|policy|bank|repo|prime|mortgage|discount|deposit|lending|funds|overnight|bill|bond|zero|forward|short|long) rates?|zins\\w*|taux|' +
    // The codes of Treasury yields, and of the Federal Reserve's series.
    '(?:ust ?|usgg|gt)\\d+(?:yr?)?|(?:d?gs|dfii|dtb|dswp|sveny)\\d+(?:mo)?|tb\\dms|t\\d+y(?:\\d+[ym]m?|iem?|ifrm?|ffm?)|dff|effr|dprime|[dw]?(?:aaa|baa)(?:10y)?|baml[a-z\\d]+|mortgage\\d+us|tedrate|irltlt\\w+',
);
export const isRate: NameTest = (name) => hasRateWord(name) && !isCrop(name);
/** Other languages have one word for both. */
export const isYieldOrReturn: NameTest = hasWord('rendite|rendement|rendimiento|rendimento');
/** A rate of anything: of interest, of unemployment or of exchange. */
export const isAnyRate: NameTest = either(hasWord('rates?|interest'), isYieldOrReturn);

/** A point on a yield curve: "3 Mo", "10Y", "DE 10 yr". "10 m" is as often a height. */
export const isTenor: NameTest = isWord(
  '(?:[a-z]{1,3} ?)?\\d+(?: \\d)? ?(?:y|yrs?|years?|mo|mths?|months?|wks?|weeks?)',
);
export const isShortTenor: NameTest = isWord('(?:[a-z]{1,3} ?)?\\d+ ?[mwd]');

const hasRiskWord = hasWord('c?va r\\d*|cvar\\d*|value at risk|expected shortfall|(?:var|es) ?(?:0 )?9\\d+');
const hasVar = hasWord('var');
/** A forecast of risk. "var 1" is only a variable, and "temp var" a variance. */
export const isRiskForecast: NameTest = (name) =>
  hasRiskWord(name) || (hasVar(name) && /^var$|%|9\d|\dd|hist|param|garch|model|daily|forecast/i.test(name));

export const isExtreme: NameTest = hasWord(
  'amax|(?:annual|yearly|block|monthly) (?:max|min|peak)\\w*|maxima|minima',
);
/** What may be the extreme of something, where there is one value a year. */
export const isPeak: NameTest = either(
  isExtreme,
  hasWord(
    '[a-z]?max\\w*|[a-z]?min|minim\\w+|peaks?|extremes?|highest|lowest|largest|floods?|ams|hq|hw|rx\\dday',
  ),
);
/** What sums up a whole period. */
export const isAggregate: NameTest = hasWord(
  'means?|averages?|avg|median|totals?|sums?|aggregate|cumulative|mittel\\w*|summe|moyenne|promedio|anomal\\w*|g?msl',
);
/** The same in a title, where a lone "total" or "mean" may be about anything. */
export const isYearlyAggregate: NameTest = hasWord(
  '(?:annual|yearly) (?:\\w+ )?(?:means?|averages?|avg|totals?|sums?)|(?:mean|average|total) (?:annual|yearly)',
);
/** A season, by its name or the initials of its months. Its one value a year is often a mean or a total. */
export const isSeason: NameTest = hasWord(
  'djf|jfm|fma|mam|amj|mjj|jja|jjas|jas|aso|ond|ndj|seasonal|winter|summer|autumn|monsoon',
);
/** What is counted or accounted for by the year, and has no peak within it. */
export const isStatistic: NameTest = hasWord(
  'gdp|gnp|cpi|population|pop|inflation|unemploy\\w*|employment|income|sales|revenues?|production|consumption|emissions?|' +
    'premiums?|ratio|rates?|index|growth|per capita|counts?|number|passengers|visitors|exports?|imports?',
);
export const isMinimum: NameTest = hasWord(
  'min|minim(?:um|[aeo]s?|al\\w*)|t ?min|q ?min|tn|lowest|low flows?|7q|nm7q|niedrigwasser\\w*|etiage|strength|visibility',
);

export const isFlow: NameTest = hasWord(
  '(?:stream|in|out)?flows?|discharge|runoff|debit|abfluss|caudal|peak va',
);
export const isHazard: NameTest = hasWord(
  'rain\\w*|\\w*precip\\w*|prcp|ppt|niederschlag\\w*|pluie|snow\\w*|wind|wind ?speed|gusts?|wspd|gst|awnd|surge|waves?|wvht|hs|swh|' +
    'magnitude|mag|fatalities|deaths|pm ?(?:10|2 ?5)|ozone|o3|[ns]o2',
);
export const isLevel: NameTest = hasWord(
  '(?:water|sea)?level|stage|height|gage ht|pegel|wasserstand|hohe|niveau|nivel|tide|strength|temp\\w*|t ?(?:min|max|avg|mean)|load|demand|speed',
);

/** What is measured and not traded, however its values move. */
export const isPhysical: NameTest = either(
  isFlow,
  isHazard,
  isLevel,
  hasWord(
    'depth|visibility|elevation|heads?|groundwater|stand|q|prec|evap\\w*|pressure|humidity|co2|count|number|passengers|population|pop|volume|vol|anomaly|sales|production|' +
      'gdp|gnp|cpi|unemploy\\w*|employ\\w*|inflation|income|consumption|visitors|storage|residuals?|errors?',
  ),
);

/** A name that says nothing of what is measured. */
export const isBare: NameTest = isWord(
  '(?:obs |data )?(?:values?|val|valeur|valor|wert)|data|series|[xyv]|v1|0|column \\d+',
);
export const isAmount: NameTest = hasWord(
  'values?|valeur|valor|wert|amounts?|amt|betrag|montant|importe|size|total',
);

/** What places, sorts or describes a row, and is never its outcome. */
export const isDescriptor: NameTest = either(
  hasWord(
    'lat|latitude|lon|lng|longitude|easting|northing|coord\\w*|(?:veh|driv|lic|car)?age|agecat|sex|gender|zone|class|category|type|' +
      'weekday|dow|rank|\\w*directions?|dir|wind ?dir|bearing|heading|azimuth|\\w*richtung|[wm]w?dir|mwd|ddvec|wdf\\d|wd|id|code|hourly division|time of',
  ),
  isWord('long|elev|elevation|altitude|day of week|dd|(?!.*(?:\\d| per | for | by )).* (?:year|month)'),
);

const hasSupportWord = either(
  isRiskForecast,
  hasWord(
    'volume|vol|wol|wolumen|volumen|umsatz|turnover|open ?int\\w*|dividends?|splits?|market ?cap|exposure|expo|insured|deductible|limit|premiums?|' +
      'counts?|number|num|nb|numclaims|nclaims?|freq|frequency|ind|indicator|delay|lag|ratio|return period|probability|threshold|' +
      'errors?|std|stdev|sd|se|sigma|unc|uncertainty|forecast|predicted|fitted',
  ),
  isWord('rf|n|weights?'),
  hasWord('consumer prices?'),
  hasWord('cum(?:ulative|ulated)? (?:p ?& ?l|pn ?l|profit|returns?|ret)'),
);
const isInsuredLoss = hasWord('insured (?:loss|losses|damages?|claims?)|net of|after|excess');

/** What goes with an outcome: its volume, its terms, its count, its error or its forecast. */
export const isSupport: NameTest = (name) =>
  hasSupportWord(name) && !isInsuredLoss(name) && !(/volume/i.test(name) && (isFlow(name) || isHazard(name)));
