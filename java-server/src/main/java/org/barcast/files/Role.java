package org.barcast.files;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column's name says that it holds. Names are compared without case, accents, punctuation or units. */
enum Role {
    CLOSE("close c closeprice closingprice closing closes closelast closebid bidclose midclose midc schluss schlusskurs"
            + " cierre fechamento cloture chiusura zamkniecie kapanis kapanış slot закрытие"
            + " 收盘 收盘价 收盘价格 收盘点位 收盤 收盤價 收盤指數 收市 收市價 收市价 終値 引値 종가"),
    /** The close, in a file that has no {@link #CLOSE}. */
    PRICE(
            "price last lastprice settle settlement ultimo zuletzt dernier kurs preis prix precio preco ostatnio şimdi цена"
                    + " 最新价 最新價 价格 價格 成交價 结算价 結算價 单位净值 現在値 価格 基準価額 현재가 가격"),
    ADJUSTED_CLOSE("adjclose adjustedclose 調整後終値 終値調整値 수정종가"),
    OPEN("open o openprice openbid bidopen midopen mido eroffnung erster apertura abertura ouverture otwarcie açılış"
            + " открытие откр 开盘 开盘价 開盤 開盤價 開盤指數 開市 開市價 始値 寄付 시가"),
    HIGH(
            "high h highprice highbid bidhigh midhigh midh max hoch maximo maxima massimo plushaut haut najwyzszy yüksek hoog"
                    + " макс максимум 最高 最高价 最高價 最高指數 高 高値 고가"),
    LOW("low l lowprice lowbid bidlow midlow midl min tief minimo minima plusbas bas najnizszy düşük laag мин минимум"
            + " 最低 最低价 最低價 最低指數 低 安値 저가"),
    TIME(
            "date time datetime timestamp t ts day opentime gmttime localtime unix unixtime epoch dtyyyymmdd tradedate datum"
                    + " zeit uhrzeit fecha hora data heure tarih дата время 日期 时间 時間 交易日期 交易日 交易时间 日付 日時 時刻 年月日"
                    + " 날짜 일자 일시 시간 거래일 년월일"),
    SYMBOL("symbol sym ticker tic code tscode secid instrument pair isin stock simbolo symbole codigo ativo тикер"
            + " 代码 股票代码 证券代码 代號 代碼 股票代號 股票代碼 證券代號 コード 銘柄コード 銘柄 종목코드 종목 티커"),
    QUOTE("bid ask bidprice askprice"),
    VOLUME("volume vol realvolume volumen wolumen hacim объем 成交量 成交股數 交易量 出来高 売買高 거래량"),
    /** Always a whole number, so any mark in it groups thousands. */
    COUNT("tickvol tickvolume ticks trades numberoftrades"),
    /** A column of another symbol than the one being read. */
    UNWANTED(""),
    OTHER("");

    /** As in R's "SPY.Close", and in "Close (USD)". */
    private static final Pattern SYMBOL_OR_UNIT = Pattern.compile("^[A-Z0-9.=^]+\\.(?=[A-Z][a-z])|(?<=.)[(\\[].*");

    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}%]");
    private static final Map<String, Role> BY_NAME = index();
    private static final String ALL_SPELLINGS =
            Arrays.stream(values()).map(role -> role.spellings).collect(Collectors.joining());
    private static final char FIRST_EAST_ASIAN = '\u3040';

    private final String spellings;

    Role(String spellings) {
        this.spellings = spellings;
    }

    static Role of(String name) {
        return BY_NAME.getOrDefault(
                key(SYMBOL_OR_UNIT.matcher(name).replaceAll("")),
                name.toLowerCase(Locale.ROOT).endsWith("_date") ? TIME : OTHER);
    }

    /** Whether a Chinese, Japanese or Korean character occurs in a known name. */
    static boolean isEastAsianLetter(int character) {
        return character >= FIRST_EAST_ASIAN && ALL_SPELLINGS.indexOf(character) >= 0;
    }

    static String key(String name) {
        return NOT_LETTERS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    private static Map<String, Role> index() {
        Map<String, Role> roles = new HashMap<>();
        for (Role role : values()) {
            role.spellings
                    .lines()
                    .flatMap(Pattern.compile(" ")::splitAsStream)
                    .forEach(name -> roles.put(key(name), role));
        }
        return roles;
    }
}
