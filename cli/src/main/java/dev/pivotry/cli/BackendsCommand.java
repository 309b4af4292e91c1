package dev.pivotry.cli;

import dev.pivotry.Pivotry;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Options;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pivotry backends}. */
@Command(
        name = "backends",
        description = "Lists the backends and devices, which are usable, and why not.",
        footer = {"  pivotry backends --json", "  pivotry backends --calibrate --device 1"})
final class BackendsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private OutputFlags output = new OutputFlags();

    @Mixin
    private DeviceFlags device = new DeviceFlags();

    @Option(names = "--calibrate", description = "Measure the device beside the processor anew, and keep the result.")
    private boolean calibrate;

    BackendsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Options options = device.applyTo(Options.defaults().withListener(Log.warnings(terminal)));
        if (calibrate) Pivotry.calibrate(options);
        List<BackendInfo> backends = Pivotry.backends(options);
        if (output.json) {
            printJson(backends);
        } else {
            Table table = new Table("lll").add("backend", "usable", "detail");
            for (BackendInfo info : backends) {
                table.add(info.backend().label(), info.available() ? "yes" : "no", info.detail());
            }
            table.print(terminal.out());
        }
        return Exit.ANSWER;
    }

    private void printJson(List<BackendInfo> backends) throws IOException {
        Json.line(terminal.out(), json -> {
            json.writeStartArray();
            for (BackendInfo info : backends) {
                json.writeStartObject();
                json.writeStringField("name", info.backend().label());
                json.writeBooleanField("available", info.available());
                json.writeStringField("detail", info.detail());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }
}
