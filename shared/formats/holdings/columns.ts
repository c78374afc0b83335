import { CURRENCY_WORDS } from "../table/heading.ts";
import type { Suspect } from "../table/ignored.ts";
import { holdsDates, holdsFigures, mostly, varies } from "../table/ignored.ts";
import type { Layout } from "../table/layout.ts";
import { codeGuesses, IDENTITY_COLUMNS, NAME_HEADING } from "../values/identity.ts";

/** Columns that each give one peril's part of a bond's risk. */
const SHARE_COLUMNS = {
  "us-hurricane": "ushurricane uswind usnamedstorm usws ushu nahurricane nawind",
  "us-earthquake": "usearthquake usquake useq naearthquake naeq",
  "us-severe-storm": "usseverestorm usscs ussevereconvectivestorm usseverethunderstorm",
  "us-wildfire": "uswildfire uswf",
  "us-winter-storm": "uswinterstorm",
  "europe-windstorm": "europewindstorm europeanwindstorm europewind europeanwind euwind euwindstorm eurowind euws",
  "japan-typhoon": "japantyphoon japanesetyphoon japanwind jptyphoon jpwind jpty",
  "japan-earthquake": "japanearthquake japaneseearthquake japanquake japaneq jpearthquake jpquake jpeq",
  other: "otherperils otherperil",
};

const COLUMNS = {
  id: "catdeskid",
  name: `name bondname securityname dealname bond security deal issuename instrumentname instrument catbond transaction
    securitydescription description issue notes144a investment issuer issuername nombre bono bezeichnung`,
  ...IDENTITY_COLUMNS,
  identifier: `${IDENTITY_COLUMNS.identifier} identifier securityid secid bondid id`,
  currency: "currency ccy cur curr crncy currencycode bondcurrency localcurrency issuecurrency localccy moneda wahrung",
  held: `held faceheld amountheld nominalheld notionalheld parheld principalheld holding holdings position positionsize
    ourshare ourposition ourholding ourline allocation nominal nominalamount nominalvalue notional notionalamount par
    paramount parvalue face faceamount facevalue originalface principal principalamount quantity qty amount nennwert`,
  size: `size issuesize tranchesize dealsize classsize totalsize amountissued issueamount issuedamount issuancesize
    amountoutstanding amtoutstanding outstanding`,
  riskStart: `riskstart riskstartdate riskperiodstart startofriskperiod onrisk onriskdate riskinception inception
    inceptiondate coverstart riskfrom start startdate effectivedate`,
  riskPeriod: "riskperiod coverperiod coverageperiod",
  issueDate: "issuedate issuancedate dateissued dateofissue issued closingdate",
  riskEnd:
    "riskend riskenddate riskperiodend endofriskperiod offrisk offriskdate coverend riskto expiry expirydate end enddate",
  maturity: `scheduledmaturity scheduledmaturitydate scheduledredemption scheduledredemptiondate schedmaturity maturity
    maturitydate expectedmaturity expectedmaturitydate redemption redemptiondate matdate mat matures due vencimiento falligkeit
    finalmaturity finalmaturitydate legalmaturity legalmaturitydate legalfinal legalfinalmaturity`,
  spread: `spread riskspread couponspread riskinterestspread interestspread issuespread spreadatissue issuancespread
    initialspread quotedmargin riskmargin margin riskpremium sprd`,
  coupon: "coupon couponrate cpn interestrate cupon kupon",
  couponType: "coupontype cpntype ratetype fixedfloating fixedfloat",
  frequency: "frequency couponfrequency paymentfrequency cpnfreq freq",
  dayCount: "daycount daycountconvention daycountbasis",
  expectedLoss: `expectedloss el annualexpectedloss annualel annualisedel annualizedel modelledel modeledel exploss
    modelledexpectedloss modeledexpectedloss annualisedexpectedloss annualizedexpectedloss currentel currentexpectedloss
    baseel elbase basecaseel initialexpectedloss initialel elpa perdidaesperada erwarteterverlust`,
  attachmentProbability: `attachmentprobability attachmentprob attachprob attprob probabilityofattachment probofattachment
    probattach pattach patt ap pfl probabilityoffirstloss proboffirstloss firstlossprobability pa poa`,
  exhaustionProbability: `exhaustionprobability exhaustionprob exhaustprob exhprob probabilityofexhaustion
    probofexhaustion probexhaust pexhaust pexh ep pe poe pll probabilityoflastloss`,
  peril: `peril perils perilsplit perilmix perilshares perilscovered coveredperils coveredperil perilregion regionperil
    risksperilscovered mainperil primaryperil periltype risk risks`,
  region: "region regions territory territories coveredarea geography",
  ...SHARE_COLUMNS,
};

export type Field = keyof typeof COLUMNS;

export const SHARE_FIELDS = Object.keys(SHARE_COLUMNS) as Field[];

/** "Attachment" alone is as often an amount, so it is a probability only if its heading or its cells say so. */
const headedAs = (field: Field, word: RegExp) => ({
  field,
  fits: ({ heading, cells }: Parameters<NonNullable<Suspect["fits"]>>[0]) =>
    word.test(heading.keys.at(-1) ?? "") &&
    (heading.words.includes("pct") || mostly(cells, (text) => text.endsWith("%"))),
});

export const HOLDINGS: Layout<Field> = {
  name: "a sheet of holdings",
  columns: COLUMNS,
  needs: [
    ["name", "cusip", "isin", "identifier", "id"],
    ["held", "size"],
  ],
  patterns: {
    name: NAME_HEADING,
    spread: /^(risk|coupon|issue)?(spread|margin)(bps?|basispoints|over\w+)$/,
    coupon: /^coupon(bps?|basispoints)$/,
    expectedLoss: /^(annual\w*?|model+ed)?(el|expectedloss)(bps?|basispoints)$/,
    attachmentProbability: /^(annual|model+ed|initial)?(att\w*?prob\w*|(ap|pfl)bps?)$/,
    exhaustionProbability: /^(annual|model+ed|initial)?(exh\w*?prob\w*|epbps?)$/,
    held: /^(shares|units|quantity)?(or)?(nominal|notional|face|par|principal|position|holding)(value|amount)?(or)?(shares|units|local|lcy|ccy|localccy)?$/,
  },
  unless: { held: /\b(prev\w*|prior|opening)\b/, spread: /\b(secondary|market|bid|offer|mid)\b/ },
  guesses: [
    ...codeGuesses("name"),
    headedAs("attachmentProbability", /^att(ach(ment)?)?$/),
    headedAs("exhaustionProbability", /^exh(aust(ion)?)?$/),
  ],
  sums: "held",
  limit: "holdingRows",
};

export const NOT_HELD = {
  holds: "sales or short positions, which would count as held",
  mend: "write a sale as a negative amount, and leave out what is not held",
  refuses: true,
};

/** Ignored columns that could change a bond or the portfolio. `has` says which fields have a column. */
export const suspectsOf = (has: (field: Field) => boolean): (Suspect | false)[] => [
  {
    holds: "several funds, whose positions would be added up",
    heading: /^(fund|portfolio|account|sub fund)( name| code| id| number| no)?$/,
    fits: varies,
    mend: "import each fund from a sheet of its own",
    refuses: true,
  },
  {
    holds: "the positions of several dates, which would be added up",
    heading: /\b(as (of|at)|asof|valuation|report\w*|statement|snapshot|position|holding|nav|month|period)\b/,
    fits: (column) => varies(column) && holdsDates(column),
    mend: "keep the rows of one date",
    refuses: true,
  },
  { ...NOT_HELD, label: /^(shorts?|sells?|sold|sales?|cancell?ed|pending)( (short|positions?|trades?))?$/i },
  { ...NOT_HELD, label: /^s$/i, heading: /\b(side|direction|long|buy|l s|b s)\b/ },
  !has("attachmentProbability") && {
    holds: "the attachment probability",
    heading: /\b(att\w*|first loss)\b.*\b(prob\w*|pct)\b|\bprob\w*.*\b(att\w*|first loss)\b/,
    choice: "attachmentProbability=*",
  },
  !has("exhaustionProbability") && {
    holds: "the exhaustion probability",
    heading: /\bexh\w*.*\b(prob\w*|pct)\b|\bprob\w*.*\bexh/,
    choice: "exhaustionProbability=*",
  },
  !has("expectedLoss") && { holds: "the expected loss", heading: /\b(el|expected loss)\b/, choice: "expectedLoss=*" },
  !has("peril") && { holds: "the perils", heading: /\b(perils?|hazards?)\b/, choice: "peril=*" },
  !has("currency") && { holds: "the currency", heading: /\b(ccy|currency)\b/, choice: "currency=*" },
  !has("currency") && {
    holds: "the currency",
    fits: ({ cells }) => mostly(cells, (text) => CURRENCY_WORDS.includes(text.toLowerCase())),
    choice: "currency=*",
  },
  !has("riskStart") && { holds: "the start of the risk", heading: /\b(start|inception)\b/, choice: "riskStart=*" },
  {
    holds: "a peril's share of the risk",
    heading: /\b(hurricane|wind|windstorm|storm|typhoon|earthquake|quake|eq|flood|wildfire)\b/,
    fits: holdsFigures,
    choice: "other=*",
  },
  {
    holds: "the part of the principal that is left",
    heading: /\bfactor\b|\bcurrent (size|face|amount|balance|notional|principal)|\b(paid|incurred|principal) loss/,
    fits: varies,
    mend: "give a bond that has lost principal its index and loss reports",
  },
];
