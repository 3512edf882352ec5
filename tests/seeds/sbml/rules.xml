<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model>
<listOfFunctionDefinitions>
<functionDefinition id="f"><math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>a</ci></bvar><apply><times/><ci>a</ci><ci>a</ci></apply></lambda></math></functionDefinition>
</listOfFunctionDefinitions>
<listOfParameters><parameter id="x" value="1" constant="false"/><parameter id="v" constant="false"/><parameter id="u" constant="false"/></listOfParameters>
<listOfRules>
<assignmentRule variable="v"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><apply><ci>f</ci><ci>x</ci></apply><apply><lt/><ci>x</ci><cn type="e-notation">1<sep/>-3</cn></apply></piece><otherwise><pi/></otherwise></piecewise></math></assignmentRule>
<rateRule variable="x"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><divide/><apply><root/><degree><cn>3</cn></degree><cn>8</cn></apply><apply><csymbol definitionURL="http://www.sbml.org/sbml/symbols/delay">d</csymbol><ci>v</ci><cn>1</cn></apply></apply></math></rateRule>
<algebraicRule><math xmlns="http://www.w3.org/1998/Math/MathML"><semantics><apply><minus/><ci>u</ci><apply><log/><logbase><cn>2</cn></logbase><ci>x</ci></apply></apply></semantics></math></algebraicRule>
</listOfRules>
</model></sbml>
