package io.fleetmend.intake.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.intake.BadFileException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComponentTableTest {
    private static final String CLEAN = """
            system,slot,type,age,working,serial
            d1,m,motor,12.5,yes,00123
            d1,b,battery,1200,no,B\\
            """;
    private static final List<FleetSystem> EXPECTED = List.of(new FleetSystem(
            "d1",
            List.of(
                    new Component("m", "motor", 12.5, true, "00123", Component.Overrides.NONE),
                    new Component("b", "battery", 1200, false, "B\\", Component.Overrides.NONE))));

    private Desk desk;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    /** A plain table with each of the usual liberties taken or not, at random. */
    private static byte[] asPeopleSaveIt(SplittableRandom random) {
        Function<String, String> any = choices -> {
            String[] all = choices.split("/", -1);
            return all[random.nextInt(all.length)];
        };
        String separator = any.apply(",/;/\t/|");
        boolean comma = random.nextBoolean();
        boolean failedColumn = random.nextInt(4) == 0;
        String yes = any.apply(failedColumn ? "no/0/FALSE/OK" : "yes/Y/1/1.0/TRUE/OK/Working/정상");
        String no = any.apply(failedColumn ? "yes/1/TRUE/failed" : "no/N/0/False/FAILED/broken/고장");
        List<List<String>> rows = List.of(
                List.of(
                        any.apply("system/Drone ID/AIRCRAFT/기체"),
                        any.apply("slot/Position"),
                        any.apply("type/Part Type/part_type/Component"),
                        any.apply("age/AGE/Current age"),
                        failedColumn ? "Failed?" : any.apply("working/Is Working/OK"),
                        any.apply("serial/Serial No./S-N"),
                        "Remarks"),
                List.of(
                        "d1",
                        "m",
                        any.apply("motor/Motor/ｍｏｔｏｒ"),
                        any.apply(comma ? "12,5/12,50/12:30" : "12.5/1.25e1/12:30/12:30:00/12h30/12.5 h/750 min"),
                        yes,
                        any.apply("00123/=\"00123\""),
                        any.apply("/a, b; c/5\" prop/two\nlines")),
                List.of(
                        "d1",
                        "b",
                        "battery",
                        any.apply(comma ? "1200/1.200,0/1\u00A0200" : "1200/1,200.0/1'200/１２００"),
                        no,
                        "B\\",
                        ""));
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5, 6));
        Collections.shuffle(order, new Random(random.nextLong()));
        boolean quoteAll = random.nextBoolean();
        String pad = any.apply("/ ");
        String end = any.apply("/" + separator) + any.apply("\n/\r\n/\r");
        StringBuilder text = new StringBuilder(any.apply("/Fleet status" + end + end + "/sep=" + separator + "\n"));
        for (List<String> row : rows) {
            text.append(order.stream()
                            .map(row::get)
                            .map(cell -> quoteAll || cell.contains(separator) || cell.contains("\n")
                                    ? '"' + cell.replace("\"", "\"\"") + '"'
                                    : cell)
                            .collect(Collectors.joining(pad + separator + pad)))
                    .append(end)
                    .append(any.apply("/\n/  \n/" + separator.repeat(6) + "\n"));
        }
        String encoding = any.apply("UTF-8/UTF-16LE/UTF-16BE");
        return (any.apply("/\uFEFF") + text).getBytes(Charset.forName(encoding));
    }

    @Test
    void aTableAsPeopleSaveItGivesTheSameFleetAsACleanOne() {
        assertThat(desk.components(CLEAN)).isEqualTo(EXPECTED);
        assertThat(desk.notes()).isEmpty();
        for (int seed = 0; seed < 300; seed++) {
            assertThat(desk.components(asPeopleSaveIt(new SplittableRandom(seed))))
                    .as("seed %d", seed)
                    .isEqualTo(EXPECTED);
        }
    }

    @Test
    void damagedBytesGiveAFleetOrAnErrorThatNamesTheFile() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 400; round++) {
            byte[] bytes = asPeopleSaveIt(random);
            for (int n = random.nextInt(1, 5); n > 0; n--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt(256) : bytes[random.nextInt(bytes.length)];
            }
            Throwable thrown = catchThrowable(() -> desk.components(bytes));
            if (thrown != null) {
                assertThat(thrown).isInstanceOf(BadFileException.class).hasMessageContaining("parts.csv");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252,Hélice Nº 1",
        "windows-1252,Manutenção",
        "windows-1252,Größe",
        "windows-949,드론 1호",
        "windows-949,정찰기"
    })
    void westernAndKoreanCodePagesAreToldApartAndNoted(String codePage, String name) {
        byte[] table = CLEAN.replace("d1", name).getBytes(Charset.forName(codePage));
        assertThat(desk.components(table).get(0).id()).isEqualTo(name);
        assertThat(desk.notes()).contains("read as " + codePage);
    }

    @ParameterizedTest
    @CsvSource({"cp1251,Дрон один", "cp932,ドローン", "gbk,无人机", "gbk,播盾斌加", "cp1252,AÇÃO"})
    void anyOtherCodePageNeedsItsFlag(String codePage, String name) {
        byte[] table = CLEAN.replace("d1", name).getBytes(Charset.forName(codePage.replace("cp", "windows-")));
        assertThatThrownBy(() -> desk.components(table)).hasMessageContainingAll("line 2", "--encoding");
        assertThat(desk.components(table, "--encoding", codePage).get(0).id()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```csv\n" + CLEAN + "```\n",
                CLEAN + "Total,,,1212.5,,\n",
                "system,slot,type,age,working,serial\nd1,m,motor,12.5,yes,00123\nsystem,slot,type,age,working,serial\nd1,b,battery,1200,no,B\\",
                "system,Part,,,,\n,slot,type,age,working,serial\nd1,m,motor,12.5,yes,00123\nd1,b,battery,1200,no,B\\",
                "system,slot,type,Hours,Cycles,Status,serial\nd1,m,motor,12.5,30,OK,00123\nd1,b,battery,600,1200,failed,B\\",
                "system,slot,type,Age (min),Cycles,working,serial\nd1,m,motor,750,,yes,00123\nd1,b,battery,1200 cycles,,no,B\\",
                "system,slot,type,age,working,serial\n,,,min,-,\nd1,m,motor,12:30:00,yes,00123\nd1,b,battery,1200 cycles,no,B\\",
                "system;slot;type;age;working;serial\nd1;m;motor;12,5;yes;00123\nd1;b;battery;1.200;no;B\\"
            })
    void otherUsualLayoutsAreRead(String table) {
        assertThat(desk.components(table)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,no,      | ,,           | row 3, column E ("working"): is empty | --blank     | working=no
            d1,b      | ,b           | row 3, column A ("system"): is empty  | --fill-down | system
            working   | workng       | did you mean "working"?               | --column    | working=workng
            working   | status       | "yes" could mean working or failed    | --column    | working=status
            age       | Hours        | "battery" is counted in cycles        | --column    | age=Hours
            system,   | Kite,        | needs a column "system"               | --column    | system=Kite
            12.5,yes,00123/d1,b,battery,1200 | 12:30,yes,00123/d1,b,battery,"1,200" | is 1200 with --decimal point and 1.2 | --decimal | point
            """)
    void whatIsAmbiguousNamesTheFlagThatSettlesIt(
            String clear, String unclear, String message, String flag, String value) {
        String table = CLEAN.replace(clear.replace('/', '\n'), unclear.replace('/', '\n'));
        assertThatThrownBy(() -> desk.components(table)).hasMessageContainingAll(message, flag);
        assertThat(desk.components(table, flag, value)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            motor   | motr        | row 2, column C ("type"): the problem file has no part type "motr"; did you mean "motor"?
            12.5    | 12,5        | row 2: has more cells than the header
            12.5,yes,00123 | 12,0,1, | row 2: has more cells than the header
            12.5    | NaN         | "NaN" is not a number
            12.5    | 1.2.3       | "1.2.3" is not a number
            12.5    | 12:75       | "12:75" is not a number
            12.5    | -4          | is negative
            12.5    | 30 days     | is not in hours or cycles
            1200    | 12:30       | is in hours, but part type "battery" is counted in cycles
            age     | Age (weeks) | the heading's unit is not hours or cycles
            age     | hours       | add a column "cycles"
            serial  | age         | could both be "age"
            yes     | faild       | did you mean "failed"?
            d1,b    | d1,m        | has slot "m" in row 2 already
            d1,b    | D1,b        | "D1" is spelt "d1" further up
            00123   | 1.23E+11    | format the column as text
            00123   | #REF!       | is a spreadsheet error
            00123   | "5\\" prop" | row 2: a quoted cell does not end at a separator
            d1,m,motor,12.5,yes,00123 | checked by the night shift | row 2: holds only "checked by the night shift"
            """)
    void aFaultNamesItsPlaceAndItsFix(String right, String wrong, String message) {
        assertThatThrownBy(() -> desk.components(CLEAN.replace(right, wrong)))
                .isInstanceOf(BadFileException.class)
                .hasMessageContainingAll("parts.csv: ", message);
    }

    @Test
    void faultsOfSeveralRowsAndBothTablesComeTogether() {
        Path parts = desk.file(
                "parts.csv", CLEAN.replace("12.5", "x").replace("no", "maybe").getBytes(UTF_8));
        Path stock = desk.file("stock.csv", "type,spares\nmotor,-1\n".getBytes(UTF_8));
        assertThatThrownBy(() -> desk.files().problem(desk.problem(""), parts, stock))
                .hasMessageFindingMatch("(?s)parts.csv: row 2.*\n.*parts.csv: row 3.*\n.*stock.csv: row 2");
    }

    @Test
    void whatIsAssumedIsNoted() {
        desk.components("system,slot,type,age,Maker\nd1,m,motor,1,A1\nd1,b,battery,1,B1\nd2,m,motor,1,A1\n");
        assertThat(desk.notes())
                .contains("columns not read: \"Maker\"", "all are read as working", "usual 2 slots: \"d2\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"' '|is empty", "system,slot,type,age|no rows below the header", "\"system,slot|a quoted cell"})
    void aFileWithNoRowsIsRefused(String table, String message) {
        assertThatThrownBy(() -> desk.components(table)).hasMessageContaining(message);
    }

    @Test
    void anUnknownUnitIsNoted() {
        desk.components("system,slot,type,Age (Tage)\nd1,m,motor,400\n");
        assertThat(desk.notes()).contains("names no unit that is known");
    }

    /** The last cell has the age and the state that each offered flag gives. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age,Hours          | 400,30       | differs from column D    | 400 true, 30 true
            Total hours,TSO    | 400,30       | could both be "hours"    | 400 true, 30 true
            age,Flugbereit     | 1,nein       | may say which parts      | 1 false, 1 true, 1 true
            age,working,status | 1,yes,failed | disagrees with "yes"     | 1 true
            age,Remarks,ok     | 1,broken,yes | disagrees with "yes"     | 1 true
            age,Qty            | 1,4          | one part in one slot     | 1 true
            """)
    void anUnreadColumnThatCouldChangeTheResultIsAnError(String headings, String cells, String words, String results) {
        String table = "system,slot,type," + headings + "\nd1,m,motor," + cells;
        assertThat(Offers.follow(
                                flags -> desk.components(table, flags)
                                        .get(0)
                                        .components()
                                        .get(0),
                                words)
                        .stream()
                        .map(part -> Desk.plain(part.age()) + " " + part.working())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(results);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,empty\nd1,m,motor,,yes",
                "age,status\nd1,m,motor,-,Empty",
                "hours,working,serial\nd1,m,motor,,missing,"
            })
    void anEmptySlotNeedsNoAge(String table) {
        assertThat(desk.components("system,slot,type," + table).get(0).components())
                .containsExactly(new Component("m", "motor", 0, false, null, Component.Overrides.NONE, true, 0, false));
    }

    @Test
    void stockReplacesTheNewSparesAndKeepsTheUsedOnes() {
        List<PartType> types = desk.stock("Part;Qty\nMotor;3,0\n");
        assertThat(types).extracting(PartType::spares).containsExactly(3, 0);
        assertThat(types.get(0).usedSpares()).hasSize(1);
        assertThat(desk.notes()).contains("no new spares: \"battery\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type,sapres/motor,3         | did you mean "spares"?
            type,spares/motor,          | is empty
            type,spares/motor,2.5       | is not a whole number
            type,spares/motor,1/motor,2 | is counted in row 2 already
            """)
    void doubtfulStockIsNeverReadAsZero(String table, String message) {
        assertThatThrownBy(() -> desk.stock(table.replace('/', '\n'))).hasMessageContaining(message);
    }
}
