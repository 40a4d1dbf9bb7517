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

  <artifactId>injection</artifactId>
  <description>A container that follows jakarta.inject makes the repository from named sources.</description>

  <properties>
    <sources>src/main/java</sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <version>7.0.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <arg>-Acmjoin.inject=jakarta</arg>
            <arg>-Xlint:all,-processing</arg>
            <arg>-Xdoclint:all/protected</arg>
            <arg>-Werror</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <configuration>
          <arguments combine.self="override">
            <argument>--class-path</argument>
            <classpath/>
            <argument>shop.Injected</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
