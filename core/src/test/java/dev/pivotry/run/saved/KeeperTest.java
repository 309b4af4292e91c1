package dev.pivotry.run.saved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class KeeperTest {
    @Test
    void aSaveThatTakesTwiceAsLongAsTheLastStillEndsWithinTheInterval() {
        for (long save = 0; save <= 250; save++) assertTrue(Keeper.pause(1000, save) + 2 * save <= 1000);
    }

    @Test
    void slowSavesLeaveHalfAnIntervalForTheWork() {
        assertEquals(500, Keeper.pause(1000, 5000));
        assertEquals(0, Keeper.pause(0, 5000));
        assertTrue(Keeper.pause(Long.MAX_VALUE, 5000) > Long.MAX_VALUE / 2);
    }
}
