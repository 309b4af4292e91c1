package dev.pivotry.kernel;

import dev.pivotry.model.PivotryException;

/** A device cannot be had, or failed while it was working. Its matrices are lost. */
public final class DeviceFailure extends PivotryException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception; the message names the device, the call and its error. */
    public DeviceFailure(String message) {
        super(message);
    }
}
