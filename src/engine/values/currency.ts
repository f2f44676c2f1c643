const CODES = new Set(
  `AED ARS AUD BAM BDT BGN BHD BOB BRL BYN CAD CHF CLP CNY COP CRC CZK DKK DOP DZD EGP EUR GBP GEL GHS GTQ HKD HRK HUF
  IDR ILS INR ISK JMD JOD JPY KES KRW KWD KZT LKR MAD MDL MKD MUR MXN MYR NGN NOK NPR NZD OMR PEN PHP PKR PLN QAR RMB RON
  RSD RUB RUR SAR SEK SGD THB TND TRY TWD TZS UAH UGX USD UYU VND XAF XOF ZAR BTC ETH`.split(/\s+/),
);

const SIGNS: Readonly<Record<string, string>> = {
  "€": "EUR",
  "£": "GBP",
  "₹": "INR",
  "₽": "RUB",
  "₺": "TRY",
  "₩": "KRW",
  "₪": "ILS",
  "₴": "UAH",
  "₫": "VND",
  R$: "BRL",
  US$: "USD",
  C$: "CAD",
  CA$: "CAD",
  A$: "AUD",
  AU$: "AUD",
  NZ$: "NZD",
  HK$: "HKD",
  S$: "SGD",
  ZŁ: "PLN",
  KČ: "CZK",
  FT: "HUF",
  LEI: "RON",
  TL: "TRY",
  RM: "MYR",
  RP: "IDR",
  РУБ: "RUB",
  EURO: "EUR",
  円: "JPY",
  원: "KRW",
  元: "¥",
  FR: "CHF",
  SFR: "CHF",
  KR: "kr",
  RS: "Rs",
  R: "ZAR",
  人民币: "CNY",
  美元: "USD",
  欧元: "EUR",
  港币: "HKD",
  日元: "JPY",
  英镑: "GBP",
};

const SHARED_SIGNS: Readonly<Record<string, RegExp>> = {
  $: /\$$|^(?!AED|BHD|DZD|JOD|KWD|MAD|MKD|RSD|TND|VND)..D$|MXN|ARS|CLP|COP|BRL|UYU|DOP/,
  "¥": /JPY|CNY|RMB/,
  kr: /SEK|NOK|DKK|ISK/,
  Rs: /INR|PKR|LKR|NPR|MUR/,
  RMB: /CNY/,
  RUR: /RUB/,
  MX$: /MXN/,
  NT$: /TWD/,
  RD$: /DOP/,
  J$: /JMD/,
  U$: /USD/,
  "₱": /PHP/,
  "₦": /NGN/,
  "฿": /THB/,
  "₸": /KZT/,
  "₾": /GEL/,
  "₡": /CRC/,
  "₵": /GHS/,
  "৳": /BDT/,
  "₿": /BTC/,
};

export function currencyOf(word: string): string | undefined {
  if (word.length > 4) return undefined;
  const upper = word.toUpperCase();
  if (CODES.has(upper)) return upper;
  return SIGNS[upper] ?? (/^[A-Z]{0,3}\p{Sc}$/u.test(upper) ? upper : undefined);
}

export const isCurrencyCode = (cell: string): boolean => cell.length === 3 && CODES.has(cell.toUpperCase());

export const isSameCurrency = (left: string, right: string): boolean =>
  left === right || (SHARED_SIGNS[left]?.test(right) ?? false) || (SHARED_SIGNS[right]?.test(left) ?? false);
