<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.barcast</groupId>
    <artifactId>barcast</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>barcast-mql5</artifactId>
  <description>The MQL5 files and the harness that runs them</description>

  <dependencies>
    <dependency>
      <groupId>org.barcast</groupId>
      <artifactId>barcast-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- The driver skips a test when there is no compiler. -->
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barcast</groupId>
      <artifactId>barcast-server</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.barcast</groupId>
      <artifactId>barcast-server</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>harness/src/main/java</sourceDirectory>
    <testSourceDirectory>harness/src/test/java</testSourceDirectory>
    <testResources>
      <testResource>
        <directory>harness/src/test/resources</directory>
      </testResource>
    </testResources>
  </build>
</project>
