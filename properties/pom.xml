<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.unfork</groupId>
    <artifactId>unfork</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>unfork-properties</artifactId>
  <description>Properties, simulator, adversaries, variants and conformance.</description>

  <dependencies>
    <dependency>
      <groupId>dev.unfork</groupId>
      <artifactId>unfork-impl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.unfork</groupId>
      <artifactId>unfork-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <version>${jqwik.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>jazzer</id>
      <properties>
        <jazzer.target>TraceFuzzer</jazzer.target>
        <jazzer.seconds>60</jazzer.seconds>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.1</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>java</executable>
                  <classpathScope>test</classpathScope>
                  <workingDirectory>${project.build.directory}</workingDirectory>
                  <arguments>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>com.code_intelligence.jazzer.Jazzer</argument>
                    <argument>--target_class=dev.unfork.properties.internal.fuzz.${jazzer.target}</argument>
                    <argument>--instrumentation_includes=dev.unfork.**</argument>
                    <argument>-max_total_time=${jazzer.seconds}</argument>
                    <argument>-timeout=60</argument>
                    <!-- New inputs go into the built copy of the corpus, not into the sources. -->
                    <argument>test-classes/fuzz/${jazzer.target}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
