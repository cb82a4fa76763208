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
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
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

  <profiles>
    <!-- This module is built last, so its last step speaks for the whole build. -->
    <profile>
      <id>skip-summary</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <id>say-what-was-skipped</id>
                <phase>verify</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>org.barcast.testing.SkipSummary</mainClass>
                  <classpathScope>test</classpathScope>
                  <skip>${skipTests}</skip>
                  <systemProperties>
                    <systemProperty>
                      <key>barcast.root</key>
                      <value>${maven.multiModuleProjectDirectory}</value>
                    </systemProperty>
                  </systemProperties>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
