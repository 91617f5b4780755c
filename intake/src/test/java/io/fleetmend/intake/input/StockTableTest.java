package io.fleetmend.intake.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a table, ¶ ends a row. A result is the new motors and batteries. */
class StockTableTest {
    @TempDir
    Path folder;

    private String read(String table, String... flags) {
        return new Desk(folder)
                .stock(table.replace('¶', '\n'), flags).stream()
                        .map(type -> "" + type.spares())
                        .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Part,Qty,Location¶motor,2,Hangar¶Motor,1,Van¶battery,4,Hangar                               | 3 4
            Part,Qty,Lagerort¶motor,2,A¶motor,2,B                                                       | 4 0
            Part,Qty,Lot¶motor,2,101¶motor,2,102                                                        | 4 0
            Part,Location,Qty¶motor,Hangar,2¶motor,Van,1¶motor,Total,3                                  | 3 0
            Part,Location,Qty¶motor,Hangar,2¶motor,Van,1¶motor total,,3¶battery,Van,1¶Total,,4          | 3 1
            Part,Hangar,Van¶motor,2,1¶battery,4,                                                        | 3 4
            Part,Qty Hangar,Qty Van¶motor,2,1                                                           | 3 0
            Part,Hangar,Van,Total¶motor,2,1,3                                                           | 3 0
            Part,Bin,Qty¶motor,12,2                                                                     | 2 0
            Part,Qty,Counted on¶motor,5,2026-03-01¶motor,2,2026-04-01                                   | 2 0
            Part,Serial¶motor,M1¶motor,M2¶battery,B1                                                    | 2 1
            Part,Qty¶motor,2¶Zip ties,many¶rotor,7¶motor mount,9¶battery strap,5                        | 2 0
            Part,Qty¶Motors,2¶Batteries,3                                                               | 2 3
            SKU,Description,On hand,Min qty,Reorder qty,On order¶A-1,motor,2,5,10,4¶A-2,glue,1,0,0,0    | 2 0
            Item,Category,Qty¶motor,motor,2¶motor mount,motor,9                                         | 2 0
            Item,Item Name,Warehouse,Stock UOM,Balance Qty,Balance Value,Opening Qty,In Qty,Out Qty¶motor,Lift motor,A,Nos,2.0,9,3,0,1 | 2 0
            Part,Qty,Status¶motor,4,Quarantined¶motor,1,OK¶battery,2,Damaged in transit                 | 1 0
            Part,Qty,Condition¶motor,4,Used¶motor,1,New¶battery,2,U/S                                   | 1 0
            Part,Qty,Stock status¶motor,4,On order¶battery,2,Low stock                                  | 0 2
            Part,Qty,Location¶motor,4,WH/Quarantine¶motor,1,WH/Stock¶battery,1,Scrap bin                | 1 0
            Part,Qty,Notes¶motor,4,damaged - do not use¶battery,2,not damaged                           | 0 2
            Part,Qty,Quarantined¶motor,4,yes¶motor,1,no                                                 | 1 0
            Part,Qty,Serviceable¶motor,4,N¶battery,1,Y                                                  | 0 1
            Part,Qty,Damaged¶motor,4,3¶battery,2,                                                       | 1 2
            Part,On hand,Reserved¶motor,4,1¶battery,2,0                                                 | 3 2
            Part,On hand,Reserved,Available¶motor,4,1,3                                                 | 3 0
            Part,Serviceable,Unserviceable¶motor,4,2                                                    | 4 0
            Part,Received,Used,In stock¶motor,7,3,4                                                     | 4 0
            Part,Qty,Airworthy¶motor,5,no¶battery,1,yes                                                 | 0 1
            Part,Qty,Description,Notes¶motor,2,Fits damaged arms,¶battery,1,,2 more on order            | 2 1
            Part,Qty,Unit¶motor,5 pcs,ea¶battery,2,pack                                                 | 5 2
            Warehouse,Item,Qty¶Hangar,motor,2¶Hangar total,,2¶Van,motor,1¶Van total,,1                  | 3 0
            Part,New,Used¶motor,4,2                                                                     | 4 0
            Part,Qty,Expiry date¶battery,4,2001-01-31¶battery,1,2199-01-31                              | 0 1
            """)
    void onlyNewPartsAtHandAreCounted(String table, String spares) {
        assertThat(read(table)).isEqualTo(spares);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Part,Qty¶motor,2¶motr,1                         | did you mean "motor"?     | ``
            Part,Qty¶batery,2¶motor,1                       | did you mean "battery"?   | ``
            Part,Qty¶Lift motor,2¶battery,1                 | may be the part type      | ``
            Part,Qty¶glue,2                                 | has no part type "glue"   | ``
            Part,Qty,Date¶motor,5,2026-03-01¶motor,2,2026-04-01 | counted in row 2 already | ``
            Part,Qty,Place¶motor,2,Van¶motor,2,Van          | counted in row 2 already  | ``
            Part,Stock,Counted¶motor,5,4                    | could both be "spares"    | 5 0, 4 0
            Part,Qty,Qty¶motor,5,4                          | could both be "spares"    | 5 0, 4 0
            Part,Qty,Status¶motor,2,B2                      | whether these are new     | 2 0
            Part,Qty,Status¶motor,2,B2¶battery,1,scrap      | whether these are new     | ``
            Part,Qty,Notes¶motor,4,1 damaged                | only some of these        | ``
            Part,Qty,Damaged¶motor,4,1¶battery,2,0          | one part or the whole row | ``
            Part,Qty,Unit¶motor,2,box of 4                  | may hold several parts    | 2 0
            Part,Qty,Pack size¶motor,2,4                    | packs of 4                | 2 0
            Part,Cost¶motor,2                               | needs a column "spares"   | ``
            """)
    void doubtfulStockIsRefusedAndEveryOfferedFlagGivesWhatItSays(String table, String words, String results) {
        assertThat(String.join(", ", Offers.follow(flags -> read(table, flags), words)))
                .isEqualTo(results);
    }
}
