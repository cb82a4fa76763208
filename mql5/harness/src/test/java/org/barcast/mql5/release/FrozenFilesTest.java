package org.barcast.mql5.release;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrozenFilesTest {
    @ParameterizedTest
    @CsvSource({
        "Experts/Barcast/Barcast.mq5, 8eac4eaee3fb6e2df33ca7c0ce2f9f85d80964ecc9b27cd51857a3c3d3f42ba6",
        "Experts/Barcast/Display.mqh, 87cb523367881f68bd634892d8d061aebd1fa89dcb6d8a1685b3133e873863e0",
        "Experts/Barcast/ExampleRule.mqh, ce4837025862ec2f20c73e4697d556d5e2c3958d96ed8d02865f51790ecefa3b",
        "Include.zip, 9eb3db8c4d016167f5a2181341f735974cccdf853b7c997f8be131e0bea3210f"
    })
    void haveTheBytesThatWereReleased(String file, String sha256) {
        assertThat(ReleasedExpert.FOLDER.resolve(file))
                .as("Users run this file as it was released. Restore it, and mend the library or the server instead")
                .hasDigest("SHA-256", sha256);
    }
}
