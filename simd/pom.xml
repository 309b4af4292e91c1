<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pivotry</groupId>
    <artifactId>pivotry-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pivotry-simd</artifactId>
  <description>The kernels on the Vector API</description>

  <properties>
    <!-- The release option hides classes that the incubator module's signatures need. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <test.jvm>-Xmx1g --add-modules jdk.incubator.vector</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pivotry</groupId>
      <artifactId>pivotry-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pivotry</groupId>
      <artifactId>pivotry-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- The kernels must give the same bits at every width, so their tests run again on narrower vectors. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>256-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} -XX:MaxVectorSize=32</argLine>
              <includes>
                <include>Vector*Test</include>
              </includes>
              <reportNameSuffix>256-bit</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>128-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} -XX:MaxVectorSize=16</argLine>
              <includes>
                <include>Vector*Test</include>
              </includes>
              <reportNameSuffix>128-bit</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
