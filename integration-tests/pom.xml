<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pmr4j</groupId>
    <artifactId>pmr4j-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pmr4j-integration-tests</artifactId>
  <name>pmr4j integration-tests</name>
  <description>Tests that run generated code and consume the packaged jars.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pmr4j</groupId>
      <artifactId>pmr4j-runtime</artifactId>
    </dependency>
    <!-- Orders the reactor, which annotationProcessorPaths does not. -->
    <dependency>
      <groupId>dev.pmr4j</groupId>
      <artifactId>pmr4j-processor</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- There are no main classes, so their directory does not exist. -->
            <arg>-Xlint:-path</arg>
          </compilerArgs>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>dev.pmr4j</groupId>
              <artifactId>pmr4j-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
