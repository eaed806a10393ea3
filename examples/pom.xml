<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pmr4j</groupId>
    <artifactId>pmr4j-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pmr4j-examples</artifactId>
  <name>pmr4j examples</name>
  <description>Programs that use the library as a user's build does.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- The jars that the demo indexes, separated by spaces. With none, it indexes the JDK. -->
    <jars/>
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
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson3.version}</version>
    </dependency>
    <!-- For the Arrow example alone. This scope keeps them off the demo's class path. -->
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-vector</artifactId>
      <version>${arrow.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-memory-unsafe</artifactId>
      <version>${arrow.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>provided</scope>
    </dependency>
    <!-- Arrow's classes carry these annotations, and javac warns if it cannot read them. -->
    <dependency>
      <groupId>org.checkerframework</groupId>
      <artifactId>checker-qual</artifactId>
      <version>4.4.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <configuration>
            <executable>java</executable>
            <!-- An example sees the user's terminal and the user's relative paths. -->
            <inheritIo>true</inheritIo>
            <workingDirectory>${session.executionRootDirectory}</workingDirectory>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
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

  <profiles>
    <profile>
      <!-- Runs the examples that need no JVM flag. -->
      <id>demo</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>shopping</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-classpath %classpath dev.pmr4j.examples.shopping.Shopping</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>list-of-lists</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-classpath %classpath dev.pmr4j.examples.nested.ListOfLists</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>order-book</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-classpath %classpath dev.pmr4j.examples.orderbook.Exchange</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>cache</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-classpath %classpath dev.pmr4j.examples.cache.Website</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>json</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-Xmx16m -classpath %classpath dev.pmr4j.examples.json.Events</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>class-index</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-classpath %classpath dev.pmr4j.examples.classindex.ClassIndex ${jars}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Runs the Arrow example, with the flags that Arrow needs. -->
      <id>arrow</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>arrow</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <classpathScope>compile</classpathScope>
                  <commandlineArgs>--add-opens=java.base/java.nio=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow -classpath %classpath dev.pmr4j.examples.arrow.ArrowReadings</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
