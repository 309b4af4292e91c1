/** Pivotry's models, file formats and methods. Only the packages exported to everyone are API. */
module dev.pivotry.core {
    requires static transitive org.jspecify;
    requires ch.randelshofer.fastdoubleparser;

    exports dev.pivotry;
    exports dev.pivotry.model;
}
