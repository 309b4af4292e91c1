<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pivotry</groupId>
    <artifactId>pivotry-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pivotry-cli</artifactId>
  <description>The pivotry command</description>

  <dependencies>
    <dependency>
      <groupId>dev.pivotry</groupId>
      <artifactId>pivotry-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pivotry</groupId>
      <artifactId>pivotry-simd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
