<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>outside</groupId>
    <artifactId>shop</artifactId>
    <version>1</version>
    <relativePath>../shop</relativePath>
  </parent>

  <artifactId>newer-jdk</artifactId>
  <description>From JDK 23, the processor runs from the processor path, and not from the class path.</description>

  <properties>
    <maven.compiler.fork>true</maven.compiler.fork>
    <maven.compiler.executable>${jdk}/bin/javac</maven.compiler.executable>
    <maven.compiler.release>${jdk.feature}</maven.compiler.release>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <arg>-Xlint:all</arg>
            <arg>-Xdoclint:all/protected</arg>
            <arg>-Werror</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>class-path-only</id>
      <dependencies>
        <dependency>
          <groupId>dev.cmjoin</groupId>
          <artifactId>cmjoin-processor</artifactId>
          <version>${cmjoin.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths combine.self="override"/>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
