<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent gives the linters, the libraries' versions and JUnit. -->
  <parent>
    <groupId>dev.unfork</groupId>
    <artifactId>unfork</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>unfork-example-cluster</artifactId>
  <description>Seven processes that embed the wrapper, fork, crash and recover.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <!-- A node needs only this one. -->
    <dependency>
      <groupId>dev.unfork</groupId>
      <artifactId>unfork-impl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.unfork</groupId>
      <artifactId>unfork-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
