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

  <artifactId>formats</artifactId>
  <description>Joins a workbook, Parquet and a format of its own, on the class path and then on the module path.</description>

  <properties>
    <sources>src/main/java</sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cmjoin</groupId>
      <artifactId>cmjoin-parquet</artifactId>
      <version>${cmjoin.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.cmjoin</groupId>
      <artifactId>cmjoin-excel</artifactId>
      <version>${cmjoin.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <arg>-Xlint:all</arg>
            <arg>-Werror</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>module-path</id>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <arguments combine.self="override">
                <argument>--module-path</argument>
                <modulepath/>
                <argument>--limit-modules=shop</argument>
                <argument>--module=shop/shop.Main</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
